"""From a whole plant's HiFi or Nanopore reads to an assembly graph.

`read_store` takes reads until the plastid is deep enough, which `depth_gauge` tells from reads with plastid genes.
`recruitment` picks the reads that hang together with those genes at that depth. All three see a read as its sampled
k-mers (`sketches`). `anchors` chooses a k-mer every few hundred bases that even a noisy read shows by its flanks, and
`anchor_graph` links the anchors that follow each other in reads. `chimeras` cuts the reads that leave that graph, and
`repeat_resolution` takes the anchors out of repeats that reads span. `consensus` gives the bases between two anchors,
and `contigs` joins those into the graph.
"""
