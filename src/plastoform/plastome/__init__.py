"""The finished genome: its forms, their orientation and regions, and the status. Only here is a status decided.

`circular`, `incomplete` and `table_forms` build the result for a circle, for pieces, and for an instance from
tables. Each collects the findings of `graph_check`, and `status` turns them into `complete`, `ambiguous` or
`incomplete`. `orientation` sets the strand and origin of a form, `region_map` gives the paper's regions, and
`secondary_genomes` reports other plastid sequence in the graph.
"""
