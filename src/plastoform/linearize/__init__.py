"""Cuts that leave a solution graph with one reading."""
