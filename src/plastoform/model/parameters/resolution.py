"""The parameters of the score of a circle, and of the search among circles."""

from msgspec import Struct


class ResolutionParameters(Struct, frozen=True):
    max_variant_edits: int = 100
    """Edits. Circles this close are variants of one form; two assemblies of one plant differ by as much."""
    flip_flop_repeat: int = 1000
    """Bases. An inverted repeat of this length recombines so often that a plant holds both forms."""
    repeat_break: float = 5.0
    """Log-odds against each break of a long inverted repeat, and for each 1,000 bases of it."""
    short_inverted: float = 0.003
    """Log-odds for each base of a shorter one. Dispersed repeats are mostly inverted: direct ones delete sequence."""
    usual_neighbour: float = 2.0
    """Log-odds for a gene, or the rest of one, that follows as in a reference. Most plastomes keep the order."""
    short_repeat: int = 500
    """Bases. A repeat this short may lie in several genes."""
    short_hit: int = 100
    """Bases. A shorter hit on such a repeat may belong to any of them."""
    spacing_scale: int = 1000
    """Bases. Neighbours count half when their distance is this far off the reference's: about one spacer."""
    max_neighbour_distance: int = 15_000
    """Bases. Lost genes, such as a run of ndh, bring genes this far apart together."""
    gene_slack: int = 90
    """Bases by which the pieces of one gene may lie off the reference, through indels."""
    genome_slack: int = 300
    """Bases by which neighbours may overlap more than in the reference, since hits end loosely."""
    path_tolerances: tuple[int, ...] = (5, 300)
    """Bases. A path is surer of the order of contigs than of tandem copies between them, so it counts once for each."""
    path_reach: int = 12
    """Steps. Read pairs, from which paths are drawn, seldom cross more contigs."""
    bridge_weight: float = 2.0
    """Log-odds that one read gives. More reads of one junction share their faults, so they add logarithmically."""
    minor_share: float = 0.3
    """Of the reads expected. A bridge with fewer is of a minor form or another genome, and has no weight."""
    major_share: float = 0.6
    """Of the reads expected. From here on a bridge is of the main form, and has its full weight."""
    unseen_cost: float = 4.0
    """Log-odds against close neighbours that no read shows: as much as four reads for them would give."""
    near_miss: int = 20
    """Bases. An assembler merges repeat copies that differ by a small indel, and the best circle misses by that."""
    sure_reads: int = 12
    """Reads. Where so many are expected, fewer than two come about once in 10,000."""
    look_back: int = 800
    """Bases. Pairs reach no further."""
    unseen_delay: int = 15
    """Bases. Short ways through a tangle go on first, and each adjacency that reads deny counts as so many."""
    max_ways: int = 3000
    """Unfinished ways tried from one long contig. Microsatellites offer millions."""
    patience: int = 400
    """Ways tried since the last that beat all before it. Gains come early."""
    kept_ways: int = 3
    """Ways kept between two long contigs, since the best by the reads alone may not fit the depths."""
    edit_reach: int = 12
    """Steps within which an edit rejoins the walk: enough for nested bubbles."""
    max_detour: int = 6
    """Steps in the other arm of a bubble. The fit of copy numbers finds longer ones."""
    max_detours: int = 40
    """Steps tried from one place. Tangles of microsatellites offer thousands."""
    enumeration_steps: int = 30_000
    """Steps. The list of all circles is given up after so many: some hundredths of a second."""
    max_enumerated: int = 1000
    """Circles. A longer list would take more of the search's work than it saves."""
    step_budget: int = 2_500_000
    """Steps scored, after which the search stops: a few seconds, but the same work on every machine."""
    roaming_share: float = 0.2
    """Of that, goes by rank alone: a circle with a good prior can lead past one at which the evidence is stuck."""
    steps_per_circle: int = 40
    """Steps. Scoring a circle costs as much beside its own."""
    max_moves: int = 3000
    """Rearrangements tried on one circle, so that one cannot take the whole budget."""
    max_edit_cost: float = 6.0
    """Log-odds. A change of copy numbers that costs more, twice what decides, is not followed up."""
    searched_forms: int = 32
    """Forms that the search settles at least, so that the first do not depend on how many are asked for."""
    anchor_bases: int = 25
    """Bases. A read tells the copies of a repeat apart if it reaches this far into both flanks."""
    max_variant: int = 5000
    """Bases. A longer difference is another form, not a local variant."""
    max_judged: int = 1500
    """Rearrangements. Of those of a very tangled circle, so many are enough to name its repeats."""
    min_conflict_reads: int = 4
    """Reads. A bridge with fewer does not tell against a circle: it may be of chimeras."""
    min_conflict_share: float = 0.2
    """Of the reads expected. Plastid DNA in the mitochondrion mostly stays below."""
    max_conflict_circles: int = 500
    """Circles, best first, among which those are sought that explain such bridges."""
    place_drift: float = 0.1
    """Of a piece's length. Genes agree on its place in a reference within so much, since spacers vary."""
    min_place_drift: int = 1500
    """Bases. The same for short pieces: about one lost gene."""
    max_place_overlap: float = 0.5
    """Of a place. If another piece covers more, the other copy of a repeat gets the piece."""


RESOLUTION = ResolutionParameters()
