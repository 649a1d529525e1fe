"""Reads placed on the contigs of a graph, and what they show.

`anchoring` streams each library through `kmer_anchors` (accurate reads) or `alignment_anchors` (noisy ones), which
give `read_mappings`. `observations` groups these by pair of contigs and distance, and `bridges` keeps the distances
that enough reads show. `aligned_pairs` reads pairs that an outside aligner placed. `insert_sizes` models the
fragments for both. `kmers` hashes the k-mers of many reads at once.
"""
