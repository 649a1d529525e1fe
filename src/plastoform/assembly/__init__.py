"""From a whole plant's reads to an assembly graph. `long_reads` has a method of its own.

`short_reads` runs the steps for the rest. `abundance` takes reads into a `read_store` and counts their k-mers, until
`plastid_depth` finds enough of the plastid's. The `read_pool` holds those that were picked, after `trimming`.
`selection` keeps the ones that are deep enough and that `linkage` connects to plastid genes. `assemblers` runs Minia
or SPAdes (through `programs`) with the settings of `attempts`, and `restoring` puts back what Minia wrongly removed.
`gap_closing` then recruits reads from the pool to the `dead_ends`, grows them by `extension`, and changes the graph by
`patching`; `gaps` says what is left. `gc_bias` corrects the depths, and `contig_names` makes the graph the same in
every run.
"""
