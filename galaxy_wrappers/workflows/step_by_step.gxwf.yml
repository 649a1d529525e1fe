class: GalaxyWorkflow
label: "Plastoform: step by step"
doc: >-
  From an assembly graph to all forms of a chloroplast genome, with each of the six steps as a job of its own.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Assembly graph:
    type: data
    doc: GFA, FASTG, or the FASTA of BCALM or Minia, gzipped or not
    position: {left: 0, top: 0}
outputs:
  Forms:
    outputSource: Write forms/forms
  Summary:
    outputSource: Write forms/summary
  Solution:
    outputSource: Write forms/solution
  Regions:
    outputSource: Write forms/regions
steps:
  Find genes:
    doc: Read the graph and find its plastid genes
    tool_id: plastoform_gfa_to_instance
    tool_version: 0.1.0+galaxy0
    position: {left: 260, top: 0}
    state:
      source:
        kind: graph
        graph: {$link: Assembly graph}
        reference: null
        starter: null
        extras:
          depth_tag: null
          depths: null
          sequences: null
      sample: null
  Count copies:
    doc: Estimate how many copies of each segment the plastome holds
    tool_id: plastoform_multiplicity_estimate
    tool_version: 0.1.0+galaxy0
    position: {left: 520, top: 0}
    state:
      input: {$link: Find genes/document}
      method: flow
      advanced:
        solver: highs
        effort: null
        time_limit: null
  Scaffold repeats:
    doc: Find the circle with the best repeats
    tool_id: plastoform_scaffold_repeats
    tool_version: 0.1.0+galaxy0
    position: {left: 780, top: 0}
    state:
      input: {$link: Count copies/document}
      repeats: both
      score: null
      advanced:
        no_stacking: false
        twins: null
        formulation: flow
        effort: null
        solver: highs
        time_limit: null
  Scaffold single copies:
    doc: Join the repeats by the best single-copy paths
    tool_id: plastoform_scaffold_sc
    tool_version: 0.1.0+galaxy0
    position: {left: 260, top: 380}
    state:
      input: {$link: Scaffold repeats/document}
      advanced:
        effort: null
        solver: highs
        time_limit: null
  Verify:
    doc: Check the result against the graph
    tool_id: plastoform_verify_solution
    tool_version: 0.1.0+galaxy0
    position: {left: 520, top: 380}
    state:
      input: {$link: Scaffold single copies/document}
  Write forms:
    doc: Rank the forms and write their sequences
    tool_id: plastoform_region_forms
    tool_version: 0.1.0+galaxy0
    position: {left: 780, top: 380}
    state:
      input: {$link: Verify/document}
      library:
        layout: none
      wanted: [summary, solution, regions]
      advanced:
        solver: highs
        time_limit: null
      form_options:
        max_forms: 32
        order_pieces: false
        no_search: false
        require_complete: false
