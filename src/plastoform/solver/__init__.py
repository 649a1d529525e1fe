"""Integer programs, and the one place that talks to solvers.

A stage states a `program` and hands it to a `solver`, which holds the limits: seconds, and `effort`, which is work
counted alike on every machine. `highs` calls the default solver directly. Any other goes through `pulp_solvers`, in
a `pulp_process` that can be stopped. `interrupts` keeps Ctrl-C working meanwhile.
"""
