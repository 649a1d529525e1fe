- doc: Nanopore reads of a toy plant
  job:
    Long reads:
      class: Collection
      collection_type: list
      elements:
        - class: File
          identifier: leaf 1
          path: ../test-data/reads/tiny_nanopore.fastq.gz
          filetype: fastqsanger.gz
  outputs:
    Plastomes:
      asserts:
        - that: has_text
          text: ">leaf_1_form1 [topology=circular] length=26336"
    Samples:
      asserts:
        - that: has_n_lines
          n: 2
