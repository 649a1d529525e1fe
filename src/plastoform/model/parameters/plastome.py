"""The parameters of the status, and of how a genome is written."""

from msgspec import Struct


class PlastomeParameters(Struct, frozen=True):
    missing_gene_bases: int = 240
    """Bases of genes that a circle may leave out. Hits can lose less at the ends of a contig."""
    foreign_bases: int = 2000
    """Bases below plastid depth. A circle that needs more runs through another genome."""
    max_insert: int = 15_000
    """Bases with mitochondrial genes, at plastid depth, that a circle may hold. Known inserts reach about 10 kb."""
    uneven_factor: float = 1.25
    """A factor. A region whose depth is further from the genome's has a level of its own: twice the usual spread."""
    min_hairpin: int = 1000
    """Bases. A shorter contig that is linked to its own other strand is the stem of a true hairpin."""
    misfit_bases: int = 300
    """Bases of the wrong depth. Less is local bias."""
    misfit_cost: float = 6.0
    """Log-odds. A depth this unlikely is three and a half standard deviations off."""
    stray_depth: float = 0.6
    """Of the single-copy depth. Linked sequence this deep is more than a minor variant."""
    stray_bases: int = 150
    """Bases of such sequence that a circle may leave out. Less is a tip of one read length."""
    sure_depth: float = 0.75
    """Of the single-copy depth. Mitochondria, which carry scraps of plastid genes, seldom reach it."""
    whole_gene: float = 0.6
    """Of a gene. Below that depth it counts as left out only if so much of it is there."""
    min_other_depth: float = 0.03
    """Of the main depth. Below lie sequencing errors and the nucleus."""
    depth_band: float = 1.6
    """A factor. The contigs of one genome lie so close to its depth."""
    plastome_share: float = 0.3
    """Of the first plastome's genes, which a second one repeats. A mitochondrion carries a tenth of them."""
    haplotype_depth: float = 0.1
    """Of the main depth. The arm of a bubble below it may be an error."""
    min_witness_depth: float = 10.0
    """Median depth of the reads. Below it they leave holes by chance, and neither polish nor veto."""
    edit_context: int = 60
    """Bases on each side by which a place of one form is found in another: more than a microsatellite."""
    denials: tuple[str, ...] = ("other-plant", "repeat-array", "clipped-reads", "discordant-pairs", "unspanned")
    """Kinds of suspect place at which reads show something else. The other kinds only lack reads."""
    anchor_gene: str = "psbA"
    """A gene. Inversions can turn most of the LSC round, but this one stays at its start in nearly all seed plants."""
    anchor_margin: int = 100
    """Bases. Without a repeat, base 1 lies this far before that gene, so that the origin cuts none."""
    max_intron: int = 3000
    """Bases. Matches to one gene within this distance are one copy. trnK's intron, the longest, has about 2,500."""
    min_repeat_block: int = 50
    """Bases. Identical stretches from this length on make up a repeat; shorter ones may be microsatellites."""
    max_repeat_difference: int = 300
    """Bases. The copies of a repeat may differ over so many at a stretch, as by a tandem array."""
    max_repeat_diagonals: int = 40
    """Offsets between the copies that are tried. Each indel between them adds one."""


PLASTOME = PlastomeParameters()


class MoleculeParameters(Struct, frozen=True):
    """The rates and limits were learnt from the gene matches on published plastomes, algae and parasites too."""

    present_share: float = 0.5
    """Of a gene. With less it counts as missing; the search finds more of any conserved gene."""
    doubled_share: float = 0.9
    """Of the single-copy genes. The largest inverted repeats hold about 60 %, and two turns nearly all."""
    same_place: int = 400
    """Bases. Matches to one part of a gene that lie this close are one copy."""
    min_duplicated: int = 900
    """Bases of genes in a row that stand twice on one strand. Less is common, as pseudogenes beside repeats."""
    min_spacer: int = 1000
    """Bases. Two direct copies closer than this lie in tandem, unlike the true repeats of Selaginella."""
    large_rrna: int = 1000
    """Bases. Only the 16S and 23S genes are longer; the small rRNAs are easily overlooked."""
    gene_classes: tuple[tuple[str, str, float], ...] = (
        ("rRNA", "rrn16|rrn23", 0.002),
        ("photosystem", "psa[ABC]|psb[A-E]|pet[ABD]", 0.0005),
        ("ATP synthase", "atp[ABEHI]", 0.0005),
        ("other photosynthesis", "psa[IJ]|psb[F-Z]|pet[GLN]|atpF|rbcL|ycf3|ccsA|cemA", 0.04),
        ("RNA polymerase", "rpo.*", 0.02),
        ("ribosome", "rps(2|3|4|7|8|11|12|14|19)|rpl(2|14|16|20|36)", 0.02),
        ("NADH dehydrogenase", "ndh.", 0.3),
        ("tRNA", "trn.*", 0.1),
        ("often lost", ".*", 0.7),
    )
    """Genes that work together, so that a lineage keeps or loses them together: a name, a pattern for the genes, and
    the chance that one is lost or overlooked in a plastome that keeps the others."""
    conserved_rate: float = 0.001
    """A chance. Genes that are lost more rarely are so conserved that the search finds them in any lineage."""
    missing_log_odds: float = 7.5
    """Log-odds against a block of missing genes, from which it is reported: one photosystem gene, or a few others."""
    min_photosystem_genes: int = 3
    """Genes. A genome with fewer has given up photosynthesis; one or two may linger as pseudogenes."""
    min_run: float = 3.5
    """Genes in a row as in the reference, on average. Small plastomes of parasites have 2 to 2.5, and parts 4 to 13."""
    close_identity: float = 0.78
    """Of the proteins to the reference's. Flowering plants lie above; conifers, ferns and algae below."""
    overlooked_rate: float = 0.35
    """The chance that the search overlooks a gene in such a distant genome, unless it is among the most conserved."""
    min_overhang: int = 100
    """Bases repeated on both sides of a joint. Shorter tandem repeats are everywhere."""
    compared_overhang: int = 5000
    """Bases of a longer repeat that are aligned. No dispersed repeat but the main one is so long."""
    overhang_difference: float = 0.05
    """Of those bases. The tips of unpolished contigs differ so much."""
    min_gap: int = 10
    """Ns in a row. Scaffolders write a gap as 10 or more; fewer are single unknown bases."""
    max_geneless: tuple[int, int] = (12_000, 40_000)
    """Bases without a known gene, in a close genome and in a distant one: about three times the most that was seen."""
    min_linked_depth: float = 0.05
    """Of the single-copy depth. Genes on shallower contigs are copies in the nucleus, or of a contaminant."""
    min_linked_bases: int = 120
    """Bases of genes that the circle lacks, on contigs that link to it: two tRNAs. Less can be the edge of a match."""
    linked_steps: int = 3
    """Links from the circle. A lost stretch starts right at it, though a short repeat may lie between."""


MOLECULE = MoleculeParameters()
