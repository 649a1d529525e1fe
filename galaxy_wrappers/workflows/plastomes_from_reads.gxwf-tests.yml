- doc: Pairs from both forms of a toy plastome
  job:
    Paired reads:
      class: Collection
      collection_type: list:paired
      elements:
        - class: Collection
          type: paired
          identifier: leaf 1
          elements:
            - class: File
              identifier: forward
              path: ../test-data/reads/tiny_1.fastq.gz
              filetype: fastqsanger.gz
            - class: File
              identifier: reverse
              path: ../test-data/reads/tiny_2.fastq.gz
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
        - that: has_line_matching
          expression: 'leaf_1\tambiguous\t26336\t.*'
