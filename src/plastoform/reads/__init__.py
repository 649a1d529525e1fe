"""From sequencing reads to a graph."""
