"""The data that crosses module boundaries, and the operations that define it.

`graph` has contigs, links and walks; `traversal` finds components and Euler circuits in them, and `moves` turns one
circle into another. `spelling` gives the sequence of a walk, `alphabet` encodes sequences, and `main_repeat` finds
the inverted repeat in one. `evidence`, `scaffolding` and `result` hold what the stages find, and `document` gathers
them into the JSON document; `cover` does the same for general scaffolding. `layout` places contigs and genes on a
form. `polishing` holds what reads say of a sequence, and `annotation`, with `gene_facts` and `sample_details`, its
genes. `phrases` words counts and lists, and `parameters` has every value that can change a result.
"""
