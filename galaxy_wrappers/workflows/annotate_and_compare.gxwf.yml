class: GalaxyWorkflow
label: "Plastoform: annotate and compare"
doc: >-
  From a collection of plastomes to a GenBank record for each, and the tables and figures that compare them.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Plastomes:
    type: collection
    collection_type: list
    doc: One FASTA for each sample, named after it
    position: {left: 0, top: 0}
  Sample sheet:
    type: data
    optional: true
    doc: A table with the column sample, and others such as organism and voucher
    position: {left: 0, top: 160}
outputs:
  Records:
    outputSource: Annotate/genbank
  Genes to check:
    outputSource: Annotate/review
  Sizes:
    outputSource: Compare/sizes
  Gene matrix:
    outputSource: Compare/matrix
  Junctions:
    outputSource: Compare/junction_png
steps:
  Annotate:
    doc: One job for each plastome
    tool_id: plastoform_annotate_plastome
    tool_version: 0.1.0+galaxy0
    position: {left: 280, top: 40}
    state:
      input: {$link: Plastomes}
      topology: auto
      reference: null
      wanted: [review]
      details:
        sample_sheet: {$link: Sample sheet}
        sample: null
        organism: null
        voucher: null
        isolate: null
        cultivar: null
        country: null
        lat_lon: null
        collection_date: null
        collected_by: null
        organelle: null
      submission:
        locus_tag: null
        study: null
        biosample: null
        coverage: null
        platform: null
        program: null
  Compare:
    doc: All records together
    tool_id: plastoform_compare_plastomes
    tool_version: 0.1.0+galaxy0
    position: {left: 560, top: 40}
    state:
      input: {$link: Annotate/genbank}
      wanted: [junction_png, matrix_png, genes]
