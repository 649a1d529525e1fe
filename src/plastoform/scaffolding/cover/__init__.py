"""The heaviest cover of a link graph by paths and cycles (Weller, Chateau and Giroudeau 2015).

`best_cover` chooses a method for each component of the `end_graph`: `ilp`, or `dynamic` programming. The latter
writes a `recurrence` over the `bags` of a `tree_decomposition`, bounds it with `lagrangian` multipliers, and fills
the `dp_tables` that remain. `restricted` solves the variant with fixed lengths, after `kernel` has shrunk it.
`walks` turns the chosen links into scaffolds, and `cover_result` into a document.
"""
