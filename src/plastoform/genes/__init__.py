"""Plastid genes on contigs."""
