"""The parameters of the step from short reads to a graph."""

from msgspec import Struct


class Attempt(Struct, frozen=True):
    """The settings of one whole assembly."""

    assembler: str
    """Unless the user names one."""
    depth_factor: float
    """Times the depth that the user asked for."""
    floor: float
    """Share of the plastid depth. Reads below it are dropped."""
    max_k: int
    """Bases. Low depth and short reads call for less."""
    link_share: float | None = 0.05
    """Of the depth. Reads must be linked to plastid genes by so many reads; fewer let the nucleus in."""


class AssemblyParameters(Struct, frozen=True):
    attempts: tuple[Attempt, ...] = (
        # Up to k = 63 Minia is five times as fast as SPAdes. A high floor drops most of the mitochondrion.
        Attempt("minia", depth_factor=1, floor=0.2, max_k=63),
        # SPAdes cleans a graph by the depth nearby, which suits uneven depth, and follows pairs through repeats.
        Attempt("spades", depth_factor=1, floor=0.1, max_k=127),
        # Other graphs are tangled with the mitochondrion or the nucleus, which fewer reads leave out.
        Attempt("minia", depth_factor=0.7, floor=0.35, max_k=95, link_share=0.1),
        # The last resort drops next to nothing, and is slow.
        Attempt("spades", depth_factor=3, floor=0.02, max_k=45, link_share=None),
    )
    """In the order in which they are tried."""
    min_gain: float = 1.1
    """Times the bases of an earlier result in pieces that a later one needs. Longer pieces alone may be misjoined."""
    depth: float = 60
    """The plastid depth to assemble at. More costs time, and thin stretches get all reads when gaps are closed."""
    reading_factor: float = 1.5
    """Times that depth is read, since trimming takes up to half of the bases."""
    max_depth_factor: float = 5
    """Times that depth is read at most, to close gaps."""
    thin_depth: float = 20
    """Below this plastid depth a plastome rarely closes."""

    # Counting k-mers, and the plastid depth
    counted_kmer: int = 24
    """Bases. Unique in a plant's nucleus unless it lies in a repeat."""
    sampling_bits: int = 4
    """One k-mer in 2 to this power is counted on each strand: some eight in a read of 90 bases."""
    slot_bits: int = 26
    """The counts take 128 MB, however many reads there are."""
    first_reads: int = 100_000
    """Reads before the first look at the depth."""
    max_growth: float = 3
    """Times the reads so far are taken before the next look, since an estimate from few reads is rough."""
    min_marker_depth: float = 3
    """Reads below this depth are not searched for genes. Most are nuclear, and nothing could be assembled from them."""
    enough_markers: int = 100
    """Reads with a gene. So many give the depth within a few percent."""
    min_markers: int = 10
    """Reads with a gene. Fewer may be chance."""
    searched_reads: tuple[int, int] = (3000, 100_000)
    """Abundant reads searched at each look; and in the end, if those held too few markers."""
    searched_batches: int = 20
    """The searched reads come from this many batches, as a file may have its plastid reads in one part."""
    min_marker_match: int = 45
    """Bases. Shorter matches to a protein arise by chance among so many reads."""

    # Linkage
    linked_kmers: int = 13
    """Sampled k-mers in a read, at the least. With eight, a plastome has dozens of stretches that no read crosses."""
    min_link_reads: int = 3
    """Reads. Two may be one nuclear fragment that was sequenced twice."""
    mate_check_pairs: int = 2000
    """Pairs, at `mate_check_depth` or more, from which files are tested for being mates."""
    mate_check_depth: float = 10
    """At this depth hundreds of those pairs repeat a link."""
    min_mate_excess: float = 1.3
    """Times as many true pairs as shuffled ones repeat a link, at the least. Deep, tiny plastomes come nearest."""

    # Trimming
    adapters: tuple[str, str] = ("AGATCGGAAGAGCACACGTCTGAACTCCAGTCA", "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGT")
    """TruSeq's, after the first and the second mate. Those of any kit are found where mates overlap."""
    single_read_adapter: str = "CTGTCTCTTATACACATCT"
    """Nextera's, which is also sought in reads without a mate."""
    min_quality: int = 20
    """Phred, the mean of four bases. A read's end is cut back until it has this."""
    min_read: int = 25
    """Bases. A shorter read holds no counted k-mer to speak of."""
    duplicate_bases: int = 20
    """Bases. Pairs whose mates both start with the same so many are copies of one fragment."""
    read_through_bases: int = 16
    """Bases. Mates that share so many at an end of the fragment have both read all of it."""
    damage_reads: int = 20_000
    """Reads in which damage is measured. They give its rate within a percent."""
    max_damage: float = 0.03
    """Share of Cs read as T. Positions with more are cut off; sequencing errors stay far below it."""
    max_damaged_bases: int = 8
    """Bases cut from each end at most. Old DNA is short, and cannot spare more."""

    # The assemblers
    min_k: int = 21
    max_k: int = 127
    """Bases. The range of SPAdes, and of Minia as it is usually built."""
    max_k_share: float = 0.8
    """Of the read length. Beyond it, trimmed reads and errors leave too few k-mers."""
    min_k_share: float = 1 / 3
    """Of the read length. A smaller k gains little depth and resolves fewer repeats."""
    kmer_depth: float = 25
    """The k-mer depth at which a stretch with a third of the usual depth still holds together."""
    minia_bulge_share: float = 0.4
    """Of its neighbour's depth. Minia's default removes a bulge as deep, and so one copy of a near-identical repeat."""
    restored_share: float = 0.4
    """Of the plastid depth. A path so deep that Minia removed is put back, since its loss may misjoin contigs."""
    variant_edits: int = 2
    """A removed path within so many edits of a contig is a variant of it, and joins nothing."""
    restored_variant_share: float = 2 / 3
    """Of the plastid depth. A variant so deep is nearer to one copy than to a mitochondrion at a third."""

    # Closing gaps
    plastid_share: float = 0.3
    """Of the plastid depth. Thinner contigs may be mitochondrial, so a gap beside them is assembled anew."""
    sure_plastid_share: float = 0.6
    """Of the plastid depth. Where the graph is closed, only the dead ends of contigs so deep are extended."""
    closed_share: float = 0.9
    """Of the marker k-mers. A graph counts as closed if so many lie on its circles; mitochondria carry the rest."""
    bait_kmer: int = 16
    bait_stride: int = 8
    """Bases. Every so-manyth k-mer of a read is looked up, which finds any shared stretch of 23 bases."""
    bait_bases: int = 700
    """Bases before a dead end whose reads are recruited: a long insert."""
    min_shared_kmers: int = 3
    """Such k-mers that a fragment must share with the whole graph to count as its own. Chance gives one or two."""
    max_bait_excess: float = 10
    """Times the plastid depth. A k-mer that is more common belongs to a nuclear repeat, and recruits nothing."""
    seed_kmer: int = 10
    seeds_per_read: int = 4
    """Words of so many bases, at which a read is tried. An error in one leaves the others."""
    redone_bases: int = 30
    """Bases at a dead end that are assembled anew, since they rest on the fewest reads."""
    gap_depth_bases: int = 200
    """Bases before a dead end over which its depth is reported. At the very end it always falls to 1."""
    overlap_power: int = 3
    """A read votes with its overlap to this power, so a few that span a repeat outvote the many of its other copy."""
    mismatch_weight: float = 0.25
    """Times a read's vote, for each mismatch. Such reads often come from plastid DNA in the mitochondrion."""
    min_overlap: int = 20
    """Bases that a read must share with a contig's end to extend it."""
    sure_overlap: int = 36
    """Bases. Plastomes are full of shorter repeats, so a shorter overlap may lead only to another dead end."""
    min_overlap_triplets: int = 10
    """Different 3-mers that such a short overlap needs. Microsatellites, and runs of pure A and T, all look alike."""
    bases_per_mismatch: int = 20
    """An overlap may have one mismatch in so many bases."""
    branch_ratio: float = 2
    """Times the weight of its rival that one way needs where reads part. Else the extension stops."""
    min_closing_reads: int = 2
    """Reads on every base of a closed gap, for it to be trusted. A single one may be nuclear, or have an error."""
    rival_edits: int = 2
    """In 40 bases. An outvoted read that fits nowhere within so many may show a repeat that was skipped."""
    max_extension: int = 10_000
    """Bases from each side of a gap. An extension that goes further has left the plastome."""
    max_rounds: int = 40
    """Passes over the reads. Each takes an extension about one insert further."""
    max_dead_ends: int = 200
    """Ends that are extended. A graph with more is too thin or too tangled to close."""

    # GC bias
    gc_window: int = 300
    """Bases. PCR acts on a whole fragment."""
    single_copy_range: tuple[float, float] = (0.6, 1.4)
    """Of the plastid depth. The contigs within it are the single-copy ones, to which the others are compared."""
    min_gc_windows: int = 100
    """Windows. Fewer do not show a curve."""
    min_gc_bias: float = 1.15
    """Times the single-copy depth that a contig's GC must promise for it to be corrected. Less moves no copy number."""


ASSEMBLY = AssemblyParameters()
