"""Integer programs, and the one place that talks to solvers."""
