"""Cuts that leave a cover with one reading (Davot, Chateau, Giroudeau and Weller 2018).

`scaffolds` runs the steps: `ambiguity` finds the paths that can be read in two ways, `cut_options` lists the cuts
that would settle each, and `exact_cuts` or `greedy_cuts` chooses among them. `scaffold_sequences` spells the result.
"""
