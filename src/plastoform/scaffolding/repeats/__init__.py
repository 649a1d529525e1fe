"""The circuit with the best inverted and direct repeats (Epain and Andonov 2024).

`hierarchy` solves one level of `repeat_scores` after another, and keeps the best so far as an `incumbent`. Each
level goes to `flow`: on the contracted `network`, the `relaxation` gives a bound and link counts, and
`branch_and_bound`, pruned by `upper_bounds`, finds a circuit within them. In a tangle, `doubling` and `pairing` first
make a good circuit to prune with, and `starts` has one to fall back on. `paper_program` is the paper's own
integer program.
"""
