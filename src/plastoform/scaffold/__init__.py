"""Exact scaffolding of repeats and single copies."""
