"""Checks of stated solutions. Nothing here imports a solver."""
