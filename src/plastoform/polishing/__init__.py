"""The reads as witness of a finished sequence. Nothing here knows the graph or the search that made the sequence.

`polish` runs the steps. `read_sets` streams each library, keeps the plastid reads, and has `alignments` align them in
pieces: mates, or kilobases of a long read. `placement` chains the pieces of each fragment, and so decides between the
copies of a repeat. `pileup` finds the places where reads differ and collects their alleles; `consensus` makes each an
edit, an undecided place or a minor allele; `edit_history` keeps the edits of all rounds on the input's coordinates.
`sample_check` says whether the reads are of this plant alone. On the polished sequence, `suspects` merges the findings
of `misjoins`, `tandem_arrays` and `depth`, and `junctions` counts the reads across the borders of the inverted repeat.
`intervals` holds the array arithmetic that they share, and `whole_reads` aligns the kept reads again for a BAM file.
"""
