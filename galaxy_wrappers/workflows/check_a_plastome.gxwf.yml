class: GalaxyWorkflow
label: "Plastoform: check a plastome against its reads"
doc: >-
  Corrects a finished chloroplast genome from any assembler with paired reads of the same plant, and gives the suspect
  places, the depth and the aligned reads.
license: MIT
release: "0.1.0"
creator:
  - class: Organization
    name: The Plastoform contributors
inputs:
  Plastome:
    type: data
    doc: The genome as FASTA
    position: {left: 0, top: 0}
  Paired reads:
    type: collection
    collection_type: paired
    doc: The two FASTQ datasets of the plant, trimmed or not
    position: {left: 0, top: 140}
outputs:
  Polished plastome:
    outputSource: Polish/polished
  Summary:
    outputSource: Polish/summary
  Edits and minor alleles:
    outputSource: Polish/vcf
  Depth:
    outputSource: Polish/bedgraph
  Aligned reads:
    outputSource: Polish/bam
steps:
  Polish:
    doc: Map the reads, correct small errors and look for misjoins
    tool_id: plastoform_polish_plastome
    tool_version: 0.1.0+galaxy0
    position: {left: 300, top: 20}
    state:
      genome: {$link: Plastome}
      library:
        layout: paired
        reads: {$link: Paired reads}
      topology: auto
      wanted: [vcf, bedgraph, bam]
      advanced:
        max_depth: 200.0
        max_divergence: 0.003
        require_sound: false
