"""From a whole plant's reads to an assembly graph.

`skim` takes reads until `plastid_depth` finds enough of the plastid's, by the k-mer counts of `abundance`.
`selection` keeps those that are deep enough and that `linkage` ties to plastid genes. `assemblers` runs SPAdes or
Minia with the settings of `attempts`, and `contig_names` makes the graph the same in every run.
"""
