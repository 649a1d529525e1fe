"""The files of an annotation, and of a comparison of several.

`features` turns gene models into the features that the sequence databases share. `flat_files` writes them as GenBank
and EMBL, and `submission` as the sets of files that NCBI and ENA take. `gff3` serves genome browsers, and
`gene_files` has the genes as FASTA and the list of what to check. `comparison_files` writes the tables and FASTA
files of many genomes, and `comparison_figures` draws their junctions and their genes.
"""
