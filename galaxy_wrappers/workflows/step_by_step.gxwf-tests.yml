- doc: The Arabidopsis plastome, from a dataset whose name a shell would expand
  job:
    Assembly graph:
      class: File
      path: ../../test-data/arabidopsis.gfa
      name: Col-0 "leaf" it's $(echo one).gfa
      filetype: gfa1
  outputs:
    Forms:
      asserts:
        - that: has_text
          text: "[topology=circular] length=154478"
          n: 2
        - that: has_text
          text: ">Col-0_leaf_it_s_X_echo_one_form1 "
    Summary:
      asserts:
        - that: has_json_property_with_text
          property: status
          text: complete
    Regions:
      asserts:
        - that: has_text_matching
          expression: '_form1\t84170\t110434\tIRb'
