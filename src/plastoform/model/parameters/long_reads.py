"""The parameters of the assembly of long reads."""

from msgspec import Struct


class LongReadParameters(Struct, frozen=True):
    min_read: int = 1000
    """Bases. A shorter read seldom holds two anchors, so it joins nothing."""
    max_hifi_error: float = 0.01
    """Errors per base. PacBio calls a read HiFi from Q20 up."""
    hifi_depth: float = 60
    """Reads over a single-copy base, at which reading stops. The consensus gains nothing from more."""
    nanopore_depth: float = 100
    """The same for Nanopore reads, whose homopolymers need more votes."""
    min_hifi_depth: float = 10
    """Reads. Below this, some place of a plastome has too few reads for a link."""
    min_nanopore_depth: float = 15
    """The same for Nanopore reads, which miss more anchors."""
    min_kmer_depth: float = 4
    """Reads with the same k-mer. Below this, true k-mers cannot be told from errors by their counts."""
    usual_plastome: int = 150_000
    """Bases. It turns plastid bases into a depth where the reads are too few to overlap."""

    seed_bases: int = 1_000_000
    """Bases of reads with plastid genes, at which the gene search ends. They cover most genes of a plastome."""
    searched_bases: int = 200_000_000
    """Bases, after which the gene search makes do with `min_seeds`. They hold 20 plastid reads at a share of 0.1 %."""
    max_searched_bases: int = 1_000_000_000
    """Bases, after which it gives up. A sample with fewer seeds in so many has next to no plastid DNA."""
    min_seeds: int = 10
    """Reads with plastid genes. Their median depth withstands a few from the nucleus or the mitochondrion."""
    min_gene_bases: int = 100
    """Bases of a read that match plastid proteins. A match by chance has about half as many."""
    min_gene_share: float = 0.01
    """Of a read. Errors break most matches, so a noisy plastid read may show only a few percent."""
    bait_sampling: int = 16
    """One k-mer in so many is used to pick reads: a dozen correct ones in a kilobase, even at 10 % errors."""
    max_error_share: float = 0.33
    """Of a rough k-mer depth. Rarer k-mers of genes are taken for errors, and do not count towards the depth."""
    solid_share: float = 0.25
    """Of the plastid's k-mer depth. Errors, the nucleus and most mitochondria stay below it."""
    max_bait_copies: float = 8
    """Times the plastid's k-mer depth. Deeper k-mers may be a nuclear repeat, and pick no reads."""
    min_gene_kmers: int = 3
    """K-mers of plastid genes that pick a read in the first round. One or two can be chance."""
    min_bait_share: float = 0.4
    """Of the baits in a usual plastid read. Below a half, so that the picked reads reach beyond the baits."""
    max_rounds: int = 30
    """Rounds of picking. Each advances by a third of a read or more, from both sides of a stretch without genes."""

    kmer_spacing: int = 14
    """Bases between the correct k-mers that are sampled from a read. Each flank of an anchor then shows about ten."""
    min_strand_share: float = 0.1
    """Of a k-mer's reads, on each strand. An error that repeats on one strand has next to none on the other."""
    tandem_distance: int = 1000
    """Bases. A k-mer that recurs within this distance cannot tell where a read is."""
    tandem_share: float = 0.1
    """Of a k-mer's reads. In fewer it recurs by errors or in a fold-back."""
    neighbours: int = 10
    """K-mers on each side, whose depth a k-mer's is compared with."""
    max_depth_ratio: float = 1.6
    """A k-mer this much deeper than its neighbours is a short repeat; one this much thinner is a variant or error."""
    flank: int = 150
    """Bases on each side of an anchor. Even at 10 % errors, 19 in 20 flanks keep a correct k-mer."""
    min_flank_kmers: int = 3
    """K-mers in each flank. With fewer, noisy reads would often miss the anchor."""
    max_shift: int = 40
    """Bases by which two k-mers of a read may disagree on the place of their anchor, through indels."""
    max_anchor_edits: int = 3
    """Edits in a read's copy of an anchor. With more, the place to cut the read is in doubt."""

    min_reads: int = 3
    """Reads behind a link. Two chimeras may join the same places by chance, or be copies of one."""
    min_link_share: float = 0.2
    """Of the best link at either end, up to the single-copy depth. Weaker ones are chimeras, or of other genomes."""
    length_slack: int = 30
    """Bases by which reads may differ on the distance between two anchors, besides `length_share`."""
    length_share: float = 0.04
    """Of that distance. Noisy reads are a few percent shorter or longer than their molecule."""
    max_stray_anchors: int = 3
    """Anchors in a row that a read may show by mistake, in a diverged copy of a repeat."""
    max_overhang: int = 1500
    """Bases of a read past the place of the next anchor. More is not plastid, or too poor to use."""
    min_piece: int = 5000
    """Bases. A shorter plastid piece beside foreign DNA is likelier an insert in another genome than a chimera."""

    single_copy_quantile: float = 0.25
    """Of the anchors' depths. It falls on single-copy DNA even if the inverted repeat is four fifths of the genome."""
    min_seen_share: float = 0.5
    """Of the reads that pass an anchor. If fewer show it, it stands for a minority of the molecules."""
    max_tip: int = 2000
    """Bases. A shorter dead end beside a way on is the flank of plastid DNA in another genome."""
    short_repeat: int = 1000
    """Bases between the outer anchors of a repeat. Shorter ones seldom recombine, and are always written out."""
    long_repeat: int = 10_000
    """Bases. Longer repeats are kept as one contig, since the reads that span them are too few for a consensus."""
    repeat_copies: float = 1.4
    """Times the single-copy depth, above which a stretch with a fork at only one end is a repeat."""
    min_spanning_reads: float = 10
    """Reads expected across a copy of a repeat. Then fewer than `min_reads` come once in 400 times."""
    min_crossing_share: float = 0.1
    """Of those reads. A way through a repeat with fewer is not counted."""

    window: int = 700
    """Bases. Longer stretches are aligned in parts, as the cost of partial order alignment grows with the square."""
    alignment_scores: tuple[int, int, int] = (3, -5, -4)
    """For a match, a mismatch and each base of a gap. Most errors are gaps of one base, so opening one is free."""
    consensus_reads: int = 60
    """Reads in one alignment, at most."""
    sure_share: float = 0.7
    """Of the reads in a column of the alignment. With less agreement, the reads vote on the stretch around it."""
    context: int = 4
    """Homopolymers, of one base or more, on each side of a weak column that are voted on with it."""
    challengers: int = 3
    """Sequences, the commonest in the reads, that are tried against the majority of a weak stretch."""
    identical_share: float = 0.35
    """Of the reads between two anchors. If so many agree base for base on each strand, no alignment is needed."""
    min_allele_share: float = 0.3
    """Of the reads. A second sequence this common is another copy of a repeat, or a haplotype."""
    min_allele_reads: int = 4
    """Reads on each strand. Fewer share an error too often."""
    max_strand_odds: float = 4
    """Odds ratio between the two sequences and the two strands. True alleles exceed it once in 100 at 60 reads."""
    min_branch: int = 100
    """Bases that a branch keeps when it gives up what it shares with its siblings, so that reads map to it."""


LONG_READS = LongReadParameters()
