"""Cuts that leave a solution graph with one reading.

`plastoform.linearize.scaffolds.linearize(graph, multiplicities, cover.walks, solver=...)` gives a `Linearization`,
whose `scaffolds` hold the walks.
"""
