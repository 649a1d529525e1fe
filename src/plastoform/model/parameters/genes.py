"""The parameters of the gene search, and of the choice of starters."""

from msgspec import Struct


class GeneSearchParameters(Struct, frozen=True):
    protein_kmer: int = 6
    """Residues. Flowering plants share k-mers of this size in every gene but the fastest."""
    protein_seed_score: int = 55
    """Half bits, near a seed. Chance seeds seldom reach it, so few are extended."""
    protein_match_score: int = 70
    """Half bits. Chance gives a few such matches in a megabase, too short to count as genes."""
    rna_kmer: int = 14
    """Bases. Short enough for a tRNA with two changes."""
    rna_seed_score: int = 44
    """2 for a match, -3 for a mismatch, near a seed. It takes 22 identical bases."""
    rna_match_score: int = 56
    """The same unit. It takes 28 identical bases, which chance seldom gives."""
    x_drop: int = 30
    """Score. An extension ends when it has fallen this far below its best: about ten mismatches."""
    found_share: float = 0.3
    """Of a gene. If k-mers found less, the profile search looks for it."""
    profile_bases: int = 500_000
    """Bases of the likeliest contigs that the profile search sees: twice a large plastome."""
    max_plastid_contig: int = 2_000_000
    """Bases. The largest plastomes known, of green algae, stay below this. The profile search skips longer contigs."""
    min_frame: int = 50
    """Residues. Shorter open frames are mostly chance."""
    min_bits: int = 30
    """Bits. About one chance match in a hundred plastomes."""
    same_gene_share: float = 0.3
    """Of a user's protein. It takes a known gene's name if that gene matches so much; paralogues share less."""
    part: int = 60
    """Bases. Genes are counted in parts of this size, since contigs end inside them."""
    mitochondrial_identity: float = 0.7
    """Share of residues. Mitochondrial genes change slowly; a weaker match may be a plastid gene that the set lacks."""
    starter_candidates: int = 10
    """Contigs. The scaffolder tries each, and the first nearly always serves."""
    min_genes: int = 3
    """Genes. The smallest plastomes known, of holoparasites, have five on 11 kb."""
    min_gene_bases: int = 1500
    """Bases of genes. Those plastomes have several times as many."""
    min_gene_share: float = 0.04
    """Of a contig. Known genes take 15 % or more of a plastome, and plastid pieces about 2 % of a mitochondrion."""


GENE_SEARCH = GeneSearchParameters()
