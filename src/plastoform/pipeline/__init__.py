"""The stages in order, each from document to document.

`plastome` runs them all on one graph: `instance` (genes and copy numbers), `scaffolding` (the exact circuit),
`forms` (the search, the status and the verification) and `read_support` (frequencies). `assembly` makes the graph
from reads, and `batch` runs many samples.
"""
