"""Heaviest covers of a link graph by paths and cycles.

`plastoform.cover.search.best_cover(graph, multiplicities, paths=..., cycles=..., solver=...)` gives a `Cover`.
`plastoform.cover.restricted.restricted_cover` does the same for walks of fixed lengths.
"""
