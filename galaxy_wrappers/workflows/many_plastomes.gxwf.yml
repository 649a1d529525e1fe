class: GalaxyWorkflow
label: "Plastoform: many plastomes"
doc: >-
  From a collection of assembly graphs to one FASTA of chloroplast genomes and one table of their statuses. Each
  sample is a job of its own, and one that fails does not stop the others.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Assembly graphs:
    type: collection
    collection_type: list
    doc: One graph for each sample, named after it
    position: {left: 0, top: 0}
outputs:
  Plastomes:
    outputSource: Collect/fasta
  Samples:
    outputSource: Collect/table
  Forms:
    outputSource: Assemble/forms
  Solutions:
    outputSource: Assemble/solution
steps:
  Assemble:
    doc: One job for each graph
    tool_id: plastoform_gfa_to_plastome
    tool_version: 0.1.0+galaxy0
    position: {left: 260, top: 120}
    state:
      graph: {$link: Assembly graphs}
      sample: null
      reference: null
      library:
        layout: none
      wanted: [forms, solution]
      form_options:
        max_forms: 32
        order_pieces: false
        no_search: false
        require_complete: false
      extras:
        depth_tag: null
        depths: null
        sequences: null
      advanced:
        starter: null
        method: flow
        solver: highs
        effort: null
        time_limit: null
  Finished plastomes:
    doc: Leave out the samples whose job failed
    tool_id: __FILTER_FAILED_DATASETS__
    tool_version: 1.0.0
    position: {left: 540, top: 120}
    state:
      input: {$link: Assemble/plastome}
      replacement: null
    out:
      output: {hide: true}
  Finished tables:
    doc: Leave out the samples whose job failed
    tool_id: __FILTER_FAILED_DATASETS__
    tool_version: 1.0.0
    position: {left: 540, top: 360}
    state:
      input: {$link: Assemble/table}
      replacement: null
    out:
      output: {hide: true}
  Collect:
    doc: One FASTA and one table, with a row for each failed sample too
    tool_id: plastoform_collect
    tool_version: 0.1.0+galaxy0
    position: {left: 820, top: 0}
    state:
      plastomes: {$link: Finished plastomes/output}
      tables: {$link: Finished tables/output}
      samples: {$link: Assembly graphs}
