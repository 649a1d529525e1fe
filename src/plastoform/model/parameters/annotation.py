"""The parameters of annotation. Scores are in half bits, the unit of BLOSUM62."""

from msgspec import Struct


class AnnotationParameters(Struct, frozen=True):
    # Sequences
    max_gene: int = 12_000
    """Bases, with introns. So much of a circle is read again beyond its origin. ycf1 and ycf2 reach 10 kb."""
    min_gap: int = 10
    """Ns in a row that count as a gap, as at NCBI. Fewer are unknown bases, and the reading frame goes on."""
    min_gene_share: float = 0.1
    """Of a sequence. Known genes take 15 % or more of a plastome, and under 5 % of a bacterium or a mitochondrion."""

    # Matches and their chains
    gap_open: int = 11
    gap_extend: int = 1
    """Score. BLASTP's costs for BLOSUM62."""
    min_intron: int = 200
    """Bases. Plastid introns have 300 or more. Exons that lie closer have lost theirs."""
    max_intron: int = 3000
    """Bases. The longest, in trnK, has 2,600."""
    max_indel: int = 1500
    """Bases by which two matches in one exon may be further apart, or closer, than in the reference."""
    extension: int = 150
    """Residues beside a match that are aligned with gaps at a time."""
    same_frame_evalue: float = 0.02
    """Chance alignments as good as one that extends a match in its own reading frame."""
    other_frame_evalue: float = 0.001
    """The same for one that shows a frameshift. It is lower, since a wrong call would break a good gene."""
    exon_evalue: float = 0.005
    """The same for an exon that is sought beside its neighbour."""
    exon_score: int = 26
    """Score, with its splice sites, of a short exon that is sought beside its neighbour. Chance seldom gives it."""
    short_exon: int = 25
    """Residues. A shorter exon is too short to align, and is sought together with its splice sites."""
    lost_intron_score: int = 20
    """Score that stands in for the splice sites where such an exon directly joins its neighbour."""
    min_piece_score: int = 30
    """Score of the part of a match in one exon, or between stop codons. Less is a match that ran on by chance."""
    short_protein: int = 60
    """Residues. Profiles miss shorter proteins, which are aligned in full to the sequence between genes."""
    short_protein_kmer: int = 3
    """Residues in a row that an open frame must share with such a protein. This spares most alignments."""
    short_protein_score: int = 62
    """Score of such an alignment. Chance reaches it in few genomes."""

    # Starts, stops and splice sites
    start_costs: tuple[tuple[str, int], ...] = (
        *(("ATG", 0), ("GTG", 10), ("ACG", 14), ("TTG", 24)),
        *(("ATA", 24), ("ATT", 26), ("ATC", 28), ("CTG", 28)),
    )
    """Score, for each start codon of the genetic code 11 and for the edited ACG. Rarer codons cost more."""
    common_start_cost: int = 10
    rare_start_reach: int = 2
    unaligned_start: int = 20
    """Score, codons, residues. A start codon that costs more than the first value must lie within the second of the
    reference's start, unless more than the third are unaligned before the first match, which leaves the place open."""
    shift_cost: float = 6.0
    """Score, times the logarithm of 1 plus the codons between a boundary and the reference's."""
    match_weight: float = 0.25
    """Of the score of matched residues that a boundary leaves out. Neighbouring residues are not independent."""
    start_reach: int = 150
    """Codons before the reference's start within which one is sought."""
    splice_reach: int = 20
    """Codons from the reference's splice site within which one is sought, beyond the unaligned part of the exon."""
    own_signal_weight: float = 0.5
    """Of a splice site's base frequencies that comes from the same intron of tobacco; most of the rest, from all."""
    weak_splice_score: int = 0
    """Score below which a splice site is listed as doubtful: it is no likelier than chance."""

    # RNA editing
    min_edited_genes: int = 6
    """Genes that need an edited start, or an edited stop, before a genome counts as rich in editing."""
    edited_start_cost: int = 4
    edited_stop_cost: int = 10
    removed_stop_cost: int = 8
    """Score of each kind of edit in such a genome. Made stops cost most, since CAA, CAG and CGA are common."""

    # Whole or broken
    min_length: float = 0.75
    """Of the reference protein. A shorter open frame is a pseudogene."""
    min_variable_length: float = 0.45
    """The same, for genes whose length varies much."""
    max_lost_score: float = 0.1
    """Of a gene's matches that may lie outside its open frame. Many working genes end a little early."""
    max_variable_lost_score: float = 0.25
    """The same, for genes whose length varies much."""
    max_missing_exon: float = 0.1
    """Of a protein. If a first or last exon that is not found holds more, the gene is a pseudogene."""
    min_remnant_score: int = 100
    """Score of the least remnant that is reported as a pseudogene."""
    min_remnant_share: float = 0.1
    """Of the reference gene, for the same. Shorter pieces are often copied into spacers."""
    border_share: float = 0.05
    """Of a gene. A copy at the inverted repeat's border that has this much less than the other is a stump."""
    doubtful_lost_score: int = 50
    """Score of matches beyond a stop codon from which a gene is listed as doubtful: about ten conserved residues."""
    doubtful_late_start: int = 6
    """Codons of a match that a start may leave out without being listed. Many genes have two starts this close."""
    doubtful_length: float = 0.15
    """Of the reference protein. A gene that is longer or shorter by more is listed as doubtful."""
    otherwise_whole: float = 0.9
    """Of the reference gene that must be there for a frameshift to count as its only fault."""

    # RNA genes
    trna_arm_matches: int = 17
    """Of the last 25 bases of a known tRNA. Chance gives some hundred such places in a plastome."""
    trna_identity: float = 0.72
    """Share of a known tRNA's bases from which a sequence counts as that gene, or as what is left of it."""
    folded_trna_identity: float = 0.6
    sound_trna_pairs: int = 16
    """The share that suffices if so many of the 17 pairs below are there. Ferns and mosses have further tRNAs."""
    lone_exon_identity: float = 0.88
    """The share from which a second exon is reported without its first. Other tRNAs end too alike for less."""
    min_trna_pairs: int = 13
    """Of the 17 base pairs in the acceptor, anticodon and T stems. With fewer, the tRNA cannot fold."""
    rrna_identity: float = 0.7
    """Share of bases that a short rRNA, or the end of a long one, must keep. Chance gives 0.6."""
    min_rrna_share: float = 0.8
    """Of the reference rRNA. Less is a fragment."""


ANNOTATION = AnnotationParameters()
