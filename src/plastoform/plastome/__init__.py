"""The finished genome: its forms, their orientation and regions, and the status. Only here is a status decided.

`circular`, `incomplete` and `table_forms` build the result for a circle, for pieces, and for an instance from
tables. They hear the witnesses: `graph_check`, and `molecule_check`, which `molecule_witness` hands the finished
sequence. `status` turns their findings, and those of polishing, into `complete`, `ambiguous` or `incomplete`.
`orientation` sets the strand and origin of a form, `polished_forms` carries the reads' edits to every form,
`region_map` gives the paper's regions, and `secondary_genomes` reports other plastid sequence in the graph.
"""
