class: GalaxyWorkflow
label: "Plastoform: from reads to report"
doc: >-
  From paired short reads of whole plants to a chloroplast genome, its forms, a map and a report for each sample.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Paired reads:
    type: collection
    collection_type: list:paired
    doc: One pair of FASTQ datasets for each sample, without adapters
    position: {left: 0, top: 300}
outputs:
  Graphs:
    outputSource: Assemble reads/graph
  Plastomes:
    outputSource: Find the plastome/plastome
  Forms:
    outputSource: Find the plastome/forms
  Statuses:
    outputSource: Find the plastome/table
  Frequencies:
    outputSource: Count forms/table
  Reports:
    outputSource: Report/report
  Maps:
    outputSource: Report/png
steps:
  Assemble reads:
    doc: Assemble the plastid part of the reads into a graph
    tool_id: plastoform_reads_to_gfa
    tool_version: 0.1.0+galaxy0
    position: {left: 280, top: 0}
    state:
      library:
        layout: paired
        reads: {$link: Paired reads}
      assembler: auto
      reference: null
      advanced:
        depth: null
        plastid_depth: null
        kmer: null
        attempts: 3
        max_reads: 50000000
  Find the plastome:
    doc: Find the genome and its forms, settling short repeats with the pairs
    tool_id: plastoform_gfa_to_plastome
    tool_version: 0.1.0+galaxy0
    position: {left: 570, top: 110}
    state:
      graph: {$link: Assemble reads/graph}
      sample: null
      reference: null
      library:
        layout: paired
        reads: {$link: Paired reads}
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
  Count forms:
    doc: Measure the frequency of the forms that the pairs can tell apart
    tool_id: plastoform_form_support
    tool_version: 0.1.0+galaxy0
    position: {left: 850, top: 470}
    state:
      input: {$link: Find the plastome/solution}
      library:
        layout: paired
        reads: {$link: Paired reads}
      advanced:
        max_depth: 5000.0
  Report:
    doc: Write the page and draw the map
    tool_id: plastoform_form_report
    tool_version: 0.1.0+galaxy0
    position: {left: 1130, top: 300}
    state:
      input: {$link: Count forms/document}
      wanted: [png]
