class: GalaxyWorkflow
label: "Plastoform: scaffold any genome"
doc: >-
  From contigs and the read pairs aligned to them to scaffolds that hold no uncertain join, for mitochondria,
  plasmids and bacteria.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Alignments:
    type: data
    doc: Read pairs aligned to the contigs, as BAM or SAM
    position: {left: 0, top: 0}
  Contigs:
    type: data
    doc: The contigs that the reads were aligned to, as FASTA
    position: {left: 0, top: 130}
outputs:
  Link graph:
    outputSource: Link contigs/graph
  Statistics:
    outputSource: Describe the graph/table
  Scaffolds:
    outputSource: Linearize/scaffolds
  AGP:
    outputSource: Linearize/agp
  Cuts:
    outputSource: Linearize/cuts
steps:
  Link contigs:
    doc: Count the pairs that join two contigs
    tool_id: plastoform_alignments_to_gfa
    tool_version: 0.1.0+galaxy0
    position: {left: 260, top: 0}
    state:
      alignments: {$link: Alignments}
      contigs: {$link: Contigs}
      min_weight: 3
      strict: true
      advanced:
        min_mapq: 20
        insert_size: null
        orientation: auto
  Describe the graph:
    doc: Show what a higher cut-off on the links' weight would do
    tool_id: plastoform_scaffold_graph_stats
    tool_version: 0.1.0+galaxy0
    position: {left: 520, top: 330}
    state:
      graph: {$link: Link contigs/graph}
      min_weight: "3,6,10,30"
  Cover:
    doc: Find the heaviest paths and circles, using a repeat as often as its depth suggests
    tool_id: plastoform_scaffold_cover
    tool_version: 0.1.0+galaxy0
    position: {left: 520, top: 0}
    state:
      graph: {$link: Link contigs/graph}
      paths: null
      cycles: null
      min_weight: 0.0
      repeats:
        multiplicities: depth
        single_copy_depth: null
      multiplicity_table: null
      extras:
        depth_tag: null
        depths: null
        sequences: null
      advanced:
        path_contigs: null
        cycle_contigs: null
        method: auto
        solver: highs
        time_limit: null
  Linearize:
    doc: Cut wherever repeats leave the order open
    tool_id: plastoform_scaffold_linearize
    tool_version: 0.1.0+galaxy0
    position: {left: 780, top: 0}
    state:
      input: {$link: Cover/document}
      score: weight
      wanted: [scaffolds, agp, cuts]
      advanced:
        method: exact
        solver: highs
        time_limit: null
