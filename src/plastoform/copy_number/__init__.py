"""How many copies of each contig the plastome holds.

`estimate` runs the steps. `contig_stats` measures lengths, depths and genes, and `depth_model` prices each copy
number of each contig. `dead_end_joins` adds the links that overlapping ends imply, and `candidates` keeps the part
of the graph that could be plastid. `flow_program` then finds the cheapest copy numbers that form one circle, by
integer programming, favouring the `path_crossings` that the assembler stated.
"""
