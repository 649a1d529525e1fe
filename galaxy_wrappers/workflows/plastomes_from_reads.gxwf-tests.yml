- doc: Two samples of pairs from both forms of a toy plastome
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
              path: ../../test-data/reads/tiny_1.fastq.gz
              filetype: fastqsanger.gz
            - class: File
              identifier: reverse
              path: ../../test-data/reads/tiny_2.fastq.gz
              filetype: fastqsanger.gz
        - class: Collection
          type: paired
          identifier: leaf 2
          elements:
            - class: File
              identifier: forward
              path: ../../test-data/reads/tiny_1.fastq.gz
              filetype: fastqsanger.gz
            - class: File
              identifier: reverse
              path: ../../test-data/reads/tiny_2.fastq.gz
              filetype: fastqsanger.gz
  outputs:
    Plastomes:
      asserts:
        - that: has_text
          text: ">leaf_1_form1 [topology=circular] length=26336"
    Samples:
      asserts:
        - that: has_n_lines
          n: 3
        - that: has_line_matching
          expression: 'leaf_[12]\tambiguous\t26336\t.*'
          n: 2
    Annotated genomes:
      element_tests:
        leaf 1:
          asserts:
            - that: has_text_matching
              expression: 'LOCUS +leaf_1\S* +26336 bp +DNA +circular'
            - that: has_text
              text: /gene="rbcL"
            - that: has_text
              text: /translation="MSPQTETKASVGFKAGVKEY
        leaf 2:
          asserts:
            - that: has_text_matching
              expression: 'LOCUS +leaf_2\S* +26336 bp +DNA +circular'
            - that: has_text
              text: /gene="rbcL"
            - that: has_text
              text: /translation="MSPQTETKASVGFKAGVKEY
