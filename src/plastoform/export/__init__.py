"""The files that a finished document gives.

`folder` writes them all: `form_files` (FASTA, BED, AGP), `region_graph` (GFA), `segments` (labels for Bandage),
`summary` (JSON and tables) and the `report`. `checked_files` adds what the reads and the gene models give, through
`polishing_summary` and `annotation`.
"""
