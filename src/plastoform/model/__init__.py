"""Immutable data types, and the few operations that define them."""
