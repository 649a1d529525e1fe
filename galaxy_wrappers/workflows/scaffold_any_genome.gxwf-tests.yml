- doc: A chromosome that passes a repeat twice, and a plasmid
  job:
    Alignments:
      class: File
      path: ../../test-data/cover/pairs.bam
      filetype: bam
    Contigs:
      class: File
      path: ../../test-data/cover/contigs.fasta
      filetype: fasta
  outputs:
    Statistics:
      asserts:
        - that: has_n_lines
          n: 5
        - that: has_line_matching
          expression: '3\t6\t7\t2\t.*'
    Scaffolds:
      asserts:
        - that: has_text
          text: "[topology=linear]"
          n: 2
        - that: has_text
          text: "[topology=circular]"
          n: 1
    AGP:
      asserts:
        - that: has_text_matching
          expression: '\tW\trepeat\t'
          n: 2
    Cuts:
      asserts:
        - that: has_n_lines
          n: 3
