"""One reader or writer for each format.

Every input is opened by `source`, within `limits`, and its fields are checked by `values`; every file is written by
`output`. `graph_reader` tells a graph's format and has `gfa`, `gfa2` or `fasta_graphs` fill a `graph_draft`, which
`graph_links`, `graph_depths` and `graph_sequences` check and complete. `read_libraries` pairs the files of reads
that `read_records` streams, and `reads_by_sample` sorts such files into samples. `genome_fasta` reads a genome to
polish or annotate, `metadata_sheet` its organism and voucher, and `annotated_genomes` the records to compare.
`reference_files` reads a relative's genes, `tables` the user's tables, and `document_json` and `cover_json` the
documents that the tools pass on.
"""
