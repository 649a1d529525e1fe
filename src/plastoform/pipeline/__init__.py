"""The stages in order, each from document to document.

`plastome` runs them all on one graph: `instance` (genes and copy numbers), `scaffolding` (the exact circuit),
`forms` (the search, the status and the verification, with `second_plastome` and the `read_witness`) and
`read_support` (frequencies). `assembly` and `long_read_assembly` make the graph from reads. `polishing` and
`annotation` serve any finished genome. `batch` runs many samples, and `read_samples` knows the finished ones.
"""
