"""How many copies of each contig the plastome holds.

`estimate` runs the steps. `redundancy` and `repeat_splits` find contigs that overlap, repeat a turn or hold a repeat,
and `contig_parts` cuts them so that each stretch stands once. `contig_stats` measures lengths, depths and genes,
`mixture` finds the depths of a second plastome and a mitochondrion, and `depth_model` prices each copy number of each
contig. `dead_end_joins` adds the links that overlapping ends imply, and `candidates` keeps the part of the graph that
could be plastid. `flow_program` then finds the cheapest copy numbers that form one circle, by integer programming.
"""
