"""Plastoform: from an assembly graph to a finished chloroplast genome."""
