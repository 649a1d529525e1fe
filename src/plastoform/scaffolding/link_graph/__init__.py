"""A link graph from read pairs that are aligned to contigs.

`links` makes a link for each of the `junctions` that enough pairs show, and `repeat_screen` drops those that a
collapsed repeat may have made.
"""
