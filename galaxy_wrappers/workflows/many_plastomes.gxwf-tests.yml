- doc: A whole genome, a toy without rRNA genes and a broken graph, one under a name that a shell would expand
  job:
    Assembly graphs:
      class: Collection
      collection_type: list
      elements:
        - class: File
          identifier: arabidopsis.gfa
          path: ../../test-data/arabidopsis.gfa
        - class: File
          identifier: it's "tiny" $(echo one)
          path: ../../test-data/galaxy/tiny.fastg
        - class: File
          identifier: broken
          path: ../../test-data/galaxy/broken.gfa
          filetype: txt
  outputs:
    Plastomes:
      asserts:
        - that: has_text
          text: ">arabidopsis_form1 [topology=circular] length=154478"
        - that: has_text
          text: ">it_s_tiny_echo_one_form1 [topology=circular] length=26336"
        - that: has_line_matching
          expression: '>broken\S* \[topology=linear\].*'
    Samples:
      asserts:
        - that: has_n_lines
          n: 4
        - that: has_line_matching
          expression: 'arabidopsis\tcomplete\t154478\t84170\t26264\t17780\t.*'
        - that: has_line_matching
          expression: 'it_s_tiny_echo_one\tambiguous\t26336\t.*'
        - that: has_line_matching
          expression: 'broken\tincomplete\t.*'
