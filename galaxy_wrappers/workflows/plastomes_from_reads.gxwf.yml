class: GalaxyWorkflow
label: "Plastoform: plastomes from paired reads"
doc: >-
  From a collection of paired reads, raw or trimmed, to one FASTA of chloroplast genomes and one table of
  their statuses. Each sample is a job of its own, and one that fails does not stop the others.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Paired reads:
    type: collection
    collection_type: list:paired
    doc: One pair of files for each sample, named after it
    position: {left: 0, top: 0}
outputs:
  Plastomes:
    outputSource: Collect/fasta
  Samples:
    outputSource: Collect/table
  Forms:
    outputSource: Assemble/forms
  Annotated genomes:
    outputSource: Assemble/genbank
  Reports:
    outputSource: Assemble/report
  Graphs:
    outputSource: Assemble/graph
steps:
  Assemble:
    doc: One job for each sample
    tool_id: plastoform_reads_to_plastome
    tool_version: 0.1.0+galaxy0
    position: {left: 260, top: 120}
    state:
      library:
        layout: paired
        reads: {$link: Paired reads}
      assembler: auto
      sample: null
      reference: null
      wanted: [forms, genbank, report, graph]
      form_options:
        max_forms: 32
        order_pieces: false
        require_complete: false
      advanced:
        depth: null
        plastid_depth: null
        kmer: null
        attempts: 3
        max_reads: 50000000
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
      samples: {$link: Paired reads}
