"""The parameters of the status, and of how a genome is written."""

from msgspec import Struct


class PlastomeParameters(Struct, frozen=True):
    missing_gene_bases: int = 240
    """Bases of genes that a circle may leave out. Hits can lose less at the ends of a contig."""
    foreign_bases: int = 2000
    """Bases below plastid depth. A circle that needs more runs through another genome."""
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
