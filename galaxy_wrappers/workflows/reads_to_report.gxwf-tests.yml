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
              path: ../../test-data/reads/tiny_1.fastq.gz
              filetype: fastqsanger.gz
            - class: File
              identifier: reverse
              path: ../../test-data/reads/tiny_2.fastq.gz
              filetype: fastqsanger.gz
  outputs:
    Plastomes:
      element_tests:
        leaf 1:
          asserts:
            - that: has_text
              text: ">leaf_1_form1 [topology=circular] length=26336"
    Statuses:
      element_tests:
        leaf 1:
          asserts:
            - that: has_line_matching
              expression: 'leaf_1\tambiguous\t26336\t14770\t3000\t5566\t.*'
    Frequencies:
      element_tests:
        leaf 1:
          asserts:
            - that: has_line_matching
              expression: '\S*form[12]\t26336\t.*'
              n: 2
    Reports:
      element_tests:
        leaf 1:
          asserts:
            - that: has_text
              text: leaf_1
            - that: has_text
              text: "26,336"
    Maps:
      element_tests:
        leaf 1:
          asserts:
            - that: has_image_width
              min: 1000
