"""Heaviest covers of a link graph by paths and cycles."""
