"""The most that the readers accept. Each is well above real inputs, and stops a damaged file early."""

MAX_SEGMENTS = 10_000_000
"""About 8 GB of memory. Short-read graphs of whole plant genomes have a few million."""
MAX_LINKS = 30_000_000
"""Counts both directions where a file gives both."""
MAX_LINE_LENGTH = 500_000_000
"""A GFA line holds a whole contig, which long reads make as long as a chromosome."""
MAX_DECOMPRESSED_BYTES = 16 * 2**30
MAX_COMPRESSION_RATIO = 500
"""DNA compresses about 4 to 1. Only a file that repeats itself without end comes near this."""
COMPRESSION_RATIO_FROM = 64 * 2**20
"""Fewer decompressed bytes than these do no harm, however well they compress."""
MAX_COMPRESSION_LAYERS = 3
"""Browsers and upload forms sometimes compress a compressed file again."""
MAX_NAME_LENGTH = 10_000
"""Bandage and GetOrganelle name a merged segment by joining the names of its parts."""
MAX_MULTIPLICITY = 10_000
"""A walk lists every copy."""
MAX_GAP = 100_000_000
"""A gap is written out as that many Ns."""
MAX_NUMBER = 10**15
"""Above this, floating point no longer tells whole numbers apart."""
MAX_JSON_DEPTH = 64
"""Documents nest fewer than 10 levels."""
MAX_REFERENCE_BYTES = 64 * 2**20
"""An annotated plastome takes 0.3 MB. This much is a nuclear genome."""
MAX_REFERENCE_PROTEINS = 10_000
"""Those of a hundred plastomes. Each protein that is new to the gene set costs a search."""
MAX_GENE_LENGTH = 100_000
"""Letters. The longest plastid proteins have under 10,000 residues."""
MAX_GENOME_LENGTH = 20_000_000
"""Bases of a genome to polish. The largest organelle genomes have about half as many."""
MAX_PLASTOME_LENGTH = 3_000_000
"""Bases of a plastome to annotate. The largest known, of green algae, have under 2 Mb."""
MAX_GENOME_PIECES = 2000
"""Sequences of one genome to polish or annotate. More are a whole assembly, or reads."""
MAX_ANNOTATED_BYTES = 256 * 2**20
"""One file of annotated plastomes to compare: about 800 of them."""
MAX_SHEET_BYTES = 16 * 2**20
"""A sample sheet: about 100,000 samples."""
MAX_DETAIL_LENGTH = 500
"""Characters of a sample's organism, voucher or other detail."""
MAX_BAM_RECORD_BYTES = 128 * 2**20
"""One read of a BAM file, or its header. The longest Nanopore reads have about 4 Mb."""
