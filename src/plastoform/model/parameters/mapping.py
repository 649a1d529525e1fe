"""The parameters of placing reads on a graph, and of what they then show."""

from msgspec import Struct


class MappingParameters(Struct, frozen=True):
    kmer_size: int = 31
    """Bases. Long enough not to occur by chance in a plant's nucleus, short enough to fit between a read's errors."""
    min_kmers: int = 3
    """k-mers. One wrong last base can lead a read into the wrong contig, but only for one k-mer."""
    max_indel: int = 50
    """Bases. A greater shift along one contig is a second visit to it, or a chimera."""
    screen_stride: int = 16
    """Bases between the k-mers by which reads are first screened, as most of a plant's reads are foreign."""
    min_own_bases: int = 60
    """Bases that a noisy read must go into a contig, beyond its overlaps. Fewer can match by errors."""
    min_quality: int = 20
    """Mapping quality. Below it another place in the graph fits about as well."""
    max_overhang: int = 100
    """Bases. An alignment that stops further from the ends of both read and contig may be to a look-alike."""
    sure_length: int = 1000
    """Bases. If the alignment is this long, the rest is more likely a bad stretch of the read."""
    accurate_identity: float = 0.99
    """Share of bases. Above it, most k-mers of a read are free of errors."""
    exact_tolerance: int = 3
    """Bases by which an accurate read may miss a distance, as by a slip in a homopolymer."""
    noisy_tolerance: int = 30
    """Bases by which a noisy read may miss one, since its alignments end loosely."""
    noisy_drift: float = 0.03
    """Of the distance, in addition. Indels add up along the read."""
    window: int = 2000
    """Bases. The graph is cut into windows of this size, each of which should get many reads."""
    share_of_windows: float = 0.8
    """Of the windows. Reading stops only when reads start in so many: a file may be sorted by position."""
    single_copy_quantile: float = 0.25
    """Of the reads, by the depth of their contig. Repeats can hold over half, and foreign contigs hold few."""
    repeat_depth: float = 1.4
    """Times the single-copy depth. From here on a contig is likelier to have two copies than one."""
    ample_depth: int = 300
    """Depth. More reads add time and no bridges."""
    min_bridge_reads: int = 2
    """Reads. One may be a chimera."""
    noise_share: float = 0.05
    """Of the reads that its distance and the depth promise. A bridge with fewer comes from errors."""
    kmer_reach: int = 600
    """Bases. Bridges by k-mers serve the small contigs of a tangle; long reads have their alignments."""
    single_copies_ahead: int = 3
    """Single-copy contigs up to which a long read bridges from each contig. More would repeat the same evidence."""
    max_insert: int = 2000
    """Bases. Illumina's inward-facing libraries stay below this."""
    min_pairs: int = 50
    """Pairs. Fewer give no usable picture of the sizes."""
    share_inward: float = 0.7
    """Of the mates on one contig. If fewer face each other, the library is of another kind, or not of mates."""
    insert_tail: float = 0.005
    """Of the inserts, on each side, count as unusual: about as many as are chimeras."""
    min_insert_spread: float = 5.0
    """Bases. A library may have one size only, and a small indel must not make its pairs impossible."""
    stray_density: float = 1e-7
    """The chance of an insert size never seen, so that one stray pair cannot veto a distance."""
    likelihood_drop: float = 8.0
    """Log-odds: four standard errors. A graph has hundreds of bridges, and none should miss the truth."""
    bias_share: float = 0.2
    """Of the spread. Uneven depth shifts the mean of the pairs across a gap so far, however many they are."""
    enough_pairs: int = 1000
    """Pairs. Short contigs hold only short inserts, so the longest are used until they give this many."""
    usual_spread: float = 0.1
    """Of a stated insert size: the standard deviation of a usual library."""
    min_relative_spread: float = 0.02
    """Of the insert size. Pairs this close to the median are never taken for chimeras."""
    insert_deviations: int = 4
    """Standard deviations. One true pair in 30,000 is longer."""
    min_gaf_quality: int = 20
    """A mapping quality. GraphAligner gives 6, not 0, to each of two alignments that are equally good."""
    max_stray_pairs: float = 1 / 3
    """Of the pairs. Chimeras stay well below it, so more pairs that the measured library cannot explain refute it."""
    min_spreads_seen: int = 2
    """Standard deviations above the median insert that a contig must hold for the sizes to be known."""
    max_insert_weight: int = 10
    """A factor. A rare long insert stands for at most so many times the pairs that a median one does."""


MAPPING = MappingParameters()


class FrequencyParameters(Struct, frozen=True):
    max_depth: int = 5000
    """Depth. Reads of 30 kb then give over a thousand that span a usual inverted repeat."""
    few_reads: int = 20
    """Reads that tell forms apart. With fewer the intervals are wider than 0.4."""
    many_conflicts: float = 0.2
    """Of the reads that cross a repeat. Chimeras are rarely more."""
    stray_share: float = 0.02
    """Of all reads on the genome. Chimeras are rarely more."""
    ruled_out: int = 2
    """Tolerances by which a read must miss a form to rule it out. Between one and this, chance would decide."""
    edge: float = 5e-4
    """A share. An estimate this close to 0 or 1 lies on the edge, where another bound holds."""
    mistaken_reads: float = 0.002
    """Of the reads. Intervals allow for so many that show a false form, by a chimera or a wrong base."""
    flat_drop: float = 0.01
    """Log-odds. A fall of the likelihood that is no evidence at all."""
    flat_width: float = 0.05
    """A share. A frequency that can move this far within that fall is undetermined."""


FREQUENCIES = FrequencyParameters()
