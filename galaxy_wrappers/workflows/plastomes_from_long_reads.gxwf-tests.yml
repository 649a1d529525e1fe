- doc: Nanopore reads of a toy plant
  job:
    Long reads:
      class: Collection
      collection_type: list
      elements:
        - class: File
          identifier: leaf 1
          path: ../../test-data/reads/tiny_nanopore.fastq.gz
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
