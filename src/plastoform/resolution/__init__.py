"""The choice among the circles that a graph allows. This is where form 1 is found.

`circle_search` first asks `enumeration` for all circles that the evidence allows. Where there are too many, it
starts from the circles of earlier stages, and one that `path_threading` leads along the assembler's
paths, and moves from circle to circle on a `walk_index`. `circle_score` rates each by evidence (the depths, and
`read_score` with `short_range`) and by priors (the inverted repeat, and `synteny`); `read_threading` proposes ways
through tangles. `variants` and `read_conflicts` list what stays open about the best circle. `form_reads` and
`frequencies` count the forms. Without a circle, `pieces` gives the scaffolds that are certain, and `piece_order` a
guess at their order.
"""
