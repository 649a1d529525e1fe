- doc: A whole genome and a draft in three pieces
  job:
    Plastomes:
      class: Collection
      collection_type: list
      elements:
        - class: File
          identifier: arabidopsis
          path: ../../test-data/NC_000932.fasta.gz
        - class: File
          identifier: draft
          path: ../../test-data/galaxy/segments.fasta
  outputs:
    Sizes:
      asserts:
        - that: has_n_lines
          n: 3
        - that: has_line_matching
          expression: 'NC_000932.1\tNC_000932.1\t154478\t84170\t26264\t17780\t36.29\t.*'
    Gene matrix:
      asserts:
        - that: has_line_matching
          expression: 'rrn16\tRibosomal RNAs\tduplicated\tnot annotated'
