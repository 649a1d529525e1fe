"""Gene models for a finished or a draft plastome.

`gene_models.annotate` is the way in. It lays the sequences out as `strands`, and models each gene on one of the
`templates`. For a protein gene, `loci` chains matches, `exons` extends them and finds the short exons, `boundaries`
picks starts, stops and splice sites by their `signals`, and `proteins` joins the exons, has them put through
`translation`, and judges the gene whole or broken. `trnas` finds tRNAs and checks their `cloverleaf`; `rrnas` and
`regions` find the rRNAs and the inverted repeat. All align through `alignment`. `review` lists what to check by eye,
and `comparison` sets annotated genomes side by side.
"""
