"""The search for plastid genes on contigs.

`reference` holds the genes to search for, and `extension` adds a relative's. `gene_search` finds close matches with
`kmer_search`, then diverged proteins with `profiles`. `content` measures how much of each gene a contig holds, and
`starters` picks the contigs from which a circle may start.
"""
