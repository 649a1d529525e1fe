"""The parameters of polishing: mapping the reads, correcting bases, and finding suspect places."""

from msgspec import Struct


class PolishingParameters(Struct, frozen=True):
    max_depth: float = 200.0
    """Depth of one library at which reading stops. An allele of 5 % then has ten reads."""
    seed_kmer: int = 16
    """Bases. One in eight survives 12 % of errors, and one in 14,000 matches a plastome by chance."""
    seed_spacing: int = 8
    """Bases between the k-mers of a read that are looked up. A read of 35 bases has three."""
    long_seeds: int = 3
    """K-mers that a piece of a long read must share with the genome. Chance gives one to 1 % of the pieces."""
    piece: int = 1000
    """Bases. Long reads are aligned in pieces of about this size, the shortest repeat that recombines freely."""
    max_indel: int = 50
    """Bases. A longer one is by custom a structural variant, so it is reported and not corrected."""
    max_unaligned: int = 200
    """Bases of a long read that may stay unaligned without a reason in the genome: an adapter or a bad stretch."""
    difference_cost: int = 4
    """Aligned bases that one substitution or indel costs, about as in minimap2."""
    copy_differences: int = 3
    """Differences. A read votes in each copy of a repeat where it has at most so many more than in its best."""
    noisy_error_rate: float = 0.01
    """Differences per base. HiFi reads have a fifth of this, and Nanopore reads more."""
    foreign_share: float = 0.5
    """Of a long read. If less of it aligns to a circle, it is from the mitochondrion or nucleus, and has no vote."""

    window_flank: int = 4
    """Bases on each side of a difference that are compared with it, since aligners place an indel loosely."""
    edit_share: float = 0.7
    """Of the reads that prefer one of two alleles. An even mixture stays below it, a Nanopore homopolymer above."""
    edit_chance: float = 0.04
    """The chance that an even mixture gives so few reads of the present allele. It takes five reads of five."""
    strict_edit_chance: float = 1e-3
    """The same in a repeat and for noisy reads, where such mixtures are common. It takes ten reads of ten."""
    own_copy_share: float = 0.85
    """Of the reads that reach out of one copy of a repeat. With so many, that copy is decided alone."""
    kept_depth_share: float = 0.5
    """Of the median depth. An allele with so many reads is the plastome's, however many foreign reads lie over it."""
    strand_reads: int = 3
    """Reads. A strand with so many must agree to an edit. Noisy reads must have so many on both strands."""
    strand_bias: float = 3.5
    """Standard errors between an allele's shares on the two strands. Chance gives that to one allele in 2,000."""
    undecided_share: float = 0.35
    """Of the reads. An allele with more, which yet makes no edit, leaves the place undecided."""
    minor_share: float = 0.05
    """Of accurate reads. Below it, errors and plastid DNA in the nucleus swamp heteroplasmy."""
    noisy_minor_share: float = 0.2
    """The same for noisy reads, and for lengths of short tandem repeats, in which polymerases slip."""
    minor_reads: int = 4
    """Reads. Fewer share an error by chance somewhere in a plastome."""
    cluster_distance: int = 300
    """Bases. Heteroplasmy seldom has two minor alleles so close; a foreign copy that is 1 % diverged mostly has."""
    slippage_tract: int = 5
    """Bases of a homopolymer or short tandem repeat, from which on its length is often misread."""
    calibration_runs: int = 5
    """Homopolymers of one length that show how well noisy reads measure that length."""
    max_rounds: int = 8
    """Rounds of edits. Two nearly always do; a cluster of errors may take a few more."""

    max_divergence: float = 0.003
    """Substitutions per base. An assembly of the same plant has far fewer, and most other species have more."""
    mixture_share: float = 0.1
    """Of the reads. Substitutions that are this common count as a sign of a second plant."""
    mixture_windows: int = 25
    """Equal parts of the genome in which such substitutions are looked for."""
    mixture_spread: float = 0.6
    """Of those parts. Plastid DNA in a mitochondrion covers less, and a second plant differs nearly everywhere."""

    span_flank: int = 20
    """Bases that a read must have on each side of a place to span it. Alignments overrun a misjoin by fewer."""
    break_scatter: int = 15
    """Bases over which the alignments that end at one misjoin scatter."""
    conflict_reads: int = 6
    """Reads or pairs. Chimeras and adapters do not gather so many at one place."""
    misjoin_share: float = 0.75
    """Of the reads at a place. If so many leave the genome there, it is at best a rare form."""
    misjoin_errors: float = 2.8
    """Standard errors by which those reads must outnumber the others. It takes eight reads of eight."""
    second_form_share: float = 0.4
    """The same, for a place that is only listed. A mitochondrion seldom has a third of the plastome's depth."""
    second_form_reads: int = 15
    """Reads or pairs. With fewer, a mitochondrion's share reaches the one above by chance."""
    chance_reads: int = 1
    """Reads or pairs across a place that do not yet vouch for it, since one may be a chimera."""
    min_gap: int = 10
    """N in a row. From so many on, assemblers and GenBank mean a gap."""
    depth_bin: int = 100
    """Bases. Depth is compared in bins of this size."""
    step_window: int = 2000
    """Bases on each side of a step in depth. The swings of amplified libraries are shorter."""
    step_ratio: float = 1.7
    """Between two depths, corrected for GC content. One copy more or less of a single copy gives 2."""
    min_standard_errors: float = 4.0
    """By which depths or distances must differ. A plastome has about a hundred independent places to test."""
    array_kmer: int = 16
    """Bases. Units of a tandem array share such k-mers even if they differ by a few percent."""
    max_array_unit: int = 5000
    """Bases. Longer units are checked as ordinary repeats."""
    min_array: int = 60
    """Bases. Any read spans a shorter array, and then its length is corrected like a base."""


POLISHING = PolishingParameters()
