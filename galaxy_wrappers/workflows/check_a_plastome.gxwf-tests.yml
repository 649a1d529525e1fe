- doc: A toy plastome with three planted errors
  job:
    Plastome:
      class: File
      path: ../../test-data/polishing/tiny_draft.fasta
      filetype: fasta
    Paired reads:
      class: Collection
      collection_type: paired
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
    Polished plastome:
      asserts:
        - that: has_text
          text: ">draft [topology=circular] length=26336"
    Summary:
      asserts:
        - that: has_text
          text: '"edits": 3'
    Edits and minor alleles:
      asserts:
        - that: has_line_matching
          expression: 'draft\t\d+\t.*\tPASS\t.*'
          n: 3
    Depth:
      asserts:
        - that: has_line_matching
          expression: 'draft\t\d+\t26336\t\d\d'
