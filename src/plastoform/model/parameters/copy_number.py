"""The parameters of the depth model, and of the fit of copy numbers."""

from msgspec import Struct


class CopyNumberParameters(Struct, frozen=True):
    decisive_log_odds: float = 3.0
    """Log-odds. Evidence decides between two circles when it differs by more: odds of 20 to 1."""
    long_spread: float = 0.13
    """Of the depth. So much do long contigs of one copy number differ in real Illumina runs."""
    short_spread: float = 0.17
    """Of the depth. Local bias adds this on a contig much shorter than `bias_reach`."""
    bias_reach: int = 1500
    """Bases. Local bias averages out over a few fragment lengths."""
    at_rich: float = 0.25
    """Share of G and C. Below it libraries lose depth: often half of it, sometimes more."""
    at_spread: float = 8.0
    """Times the variance, added at 0 % GC for depths that are too low: the loss varies widely between libraries."""
    belief_depths: tuple[float, float] = (0.15, 0.75)
    """Of the single-copy depth. Below the first a contig is surely not plastid, and above the second it surely is."""
    min_second_plastome: float = 0.1
    """Of the main depth. A second plastome below it is within the scatter of the first, and like sequencing errors."""
    differing_share: float = 0.15
    """Of the single-copy gene parts, lie on two contigs if there are two plastomes. A mitochondrion carries a tenth."""
    min_mitochondrion: float = 0.25
    """Of the main depth. A mitochondrion below it changes no copy number of the contigs that it shares."""
    sharing_cost: float = 0.5
    """Log-odds against each copy of a plastid contig in the mitochondrion. It is low, as such contigs come in runs."""
    like_depth: float = 0.7
    """Of the main depth. A second plastome above it lies within the scatter of short contigs."""
    insert_depth: float = 0.75
    """Of the single-copy depth. Mitochondrial genes this deep, and twice as deep as the others, are in the plastome."""
    omission_cost: float = 6.0
    """Log-odds against leaving out a contig at plastid depth that is linked to the plastome. Few others lie there."""
    gene_part_cost: float = 2.0
    """Log-odds against leaving out a part of a gene that no deeper contig holds."""
    mitochondrial_cost: float = 25.0
    """Log-odds against using a contig with mitochondrial genes, which plastomes very seldom take up."""
    max_tandem_unit: int = 150
    """Bases. Only arrays of shorter units lose depth in the next two ways."""
    merged_base_cost: float = 0.012
    """Log-odds for each extra base. At a small k, assemblers merge like units and lose the depth of some 250 bases."""
    at_only: float = 0.08
    """Share of G and C. An array with less amplifies poorly."""
    at_only_depth: float = 0.25
    """Of its true depth, is the least that such an array keeps."""
    at_base_cost: float = 0.002
    """Log-odds for each extra base of such an array, so that 1,500 bases decide."""
    copy_cost: float = 0.05
    """Log-odds for each copy. Without depths the fewest copies win, but by too little to decide anything."""
    ribosomal_depth: float = 0.2
    """Of the depth of the rRNA genes, which every plastome has once or twice. A gene below it is foreign."""
    plastid_depth: float = 0.4
    """Of the single-copy depth. From here on a contig is at plastid depth; mitochondria mostly lie below."""
    small_k: int = 50
    """Bases. Assemblers merge the units of tandem arrays when k is smaller."""
    min_depth: float = 0.04
    """Of the single-copy depth. A contig below it is not plastid, however AT-rich."""
    max_candidates: int = 1200
    """Contigs without plastid genes. The most tangled plastomes, of green algae at k = 31, have about 800."""
    max_candidate_cost: float = 60.0
    """Log-odds. Candidates lie no farther from a plastid gene: a few contigs of the wrong depth."""
    candidate_step_cost: float = 0.2
    """Log-odds for each link on the way, so that a chain at the right depth ends too."""
    min_overlap: int = 12
    """Bases. With a few dozen dead ends, chance gives an overlap this long in about one sample of a thousand."""
    sure_overlap: int = 20
    """Bases. Chance gives no overlap this long."""
    max_overlap: int = 2000
    """Bases. Short-read contigs overlap by less than a fragment."""
    bases_per_mismatch: int = 30
    """Bases of overlap. The last bases of a contig rest on few reads, and may be wrong."""
    min_overlap_kmers: int = 9
    """Different 3-mers in an overlap. Microsatellites break graphs, and all look alike."""
    max_joined: int = 2000
    """Contigs, those with genes first, whose ends are compared. More would give chance overlaps."""
    min_genome: int = 10_000
    """Bases. No plastome known is smaller."""
    max_copies: int = 200
    """Copies of one contig. It keeps the program small; only microsatellite units have more."""
    join_cost: float = 4.0
    """Log-odds against a join that the graph lacks, so that it is used only if the graph's links fit clearly worse."""
    gap_cost: float = 8.0
    """Log-odds against a stated gap, so that it is used only if joins fit clearly worse too."""
    break_cost: float = 2.5
    """Log-odds against each loose end of an assembly that is no circle."""
    depth_tolerance: float = 0.07
    """Of the single-copy depth. The fit is repeated if its copy numbers move that by more: half the usual spread."""
    rival_bases: int = 300
    """Bases by which a rival fit must differ. The search among circles finds smaller differences."""
    ratio_slack: float = 0.1
    """Copies. The paper rounds a depth ratio up from this fraction on."""
    min_gene_share: float = 0.1
    """Of a contig. With less in genes, the genes do not show that it is plastid."""
    effort: float = 6.0
    """Units of work, each about a second. Only the worst tangles use it up."""


COPY_NUMBER = CopyNumberParameters()


class ContigOverlapParameters(Struct, frozen=True):
    min_depth: float = 0.2
    """Of the single-copy depth. The contigs of one plastome may share its reads, but nuclear copies lie lower."""
    max_contigs: int = 300
    """Contigs, the longest, that are aligned with each other. Long-read assemblers give a plastome in a few dozen."""
    min_overlap: int = 250
    """Bases at the end of a contig. Shorter overlaps are those of k-mers, which are joined without alignment."""
    min_repeat: int = 1000
    """Bases. A shorter match inside two contigs is a true repeat that the assembler has resolved."""
    min_identity: float = 0.97
    """Of the aligned bases. Two unpolished copies of one stretch agree as well; different genera seldom do."""
    max_substitutions: tuple[float, float] = (0.0025, 0.0005)
    """For each base, between two unlinked contigs, and where one has links. With more they may be of two plants. An
    assembler that has linked a contig has also kept it apart for a reason."""
    max_clip: int = 100
    """Bases. The tip of a contig rests on few reads, and may not align."""
    junction_slack: int = 30
    """Bases. Errors shift the end of an alignment this far."""
    repeated_share: float = 0.95
    """Of what follows the first turn. If less repeats that turn, the contig has new sequence there."""
    doubled_share: float = 0.7
    """Of the single-copy genes. The largest inverted repeats hold about half, so more come from a second turn."""
    mirrored_parts: int = 5
    """Gene parts on both strands of a contig, from which an inverted repeat is sought. Like tRNAs give fewer."""
    min_fused: int = 5000
    """Bases beyond the repeat's usual genes. The repeat itself often reaches a few kb further."""
    repeat_genes: tuple[str, ...] = ("rrn16", "rrn23", "rps7", "ndhB", "ycf2", "rpl23", "rpl2")
    """Genes. They lie in the inverted repeat of most flowering plants."""


CONTIG_OVERLAPS = ContigOverlapParameters()
