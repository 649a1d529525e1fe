"""The names, places and sequences of scaffolds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from plastoform.errors import InputError
from plastoform.io.agp import format_agp
from plastoform.io.fasta import format_fasta
from plastoform.io.values import shown
from plastoform.model.cover import Scaffold
from plastoform.model.graph import Graph, contig_of, links_by_arc
from plastoform.model.spelling import Placement, place_walk, spell


@dataclass(frozen=True, slots=True)
class PlacedScaffold:
    name: str
    circular: bool
    placements: list[Placement]

    @property
    def offset(self) -> int:
        """A circle that closes over a gap starts after it, since a sequence may not start with one."""
        return self.placements[0].gap


def place_scaffolds(graph: Graph, scaffolds: Sequence[Scaffold]) -> list[PlacedScaffold]:
    """The scaffolds that have any bases, named in their order."""
    links = links_by_arc(graph.links)
    placed = (
        (scaffold.circular, place_walk(graph.contigs, links, scaffold.walk, circular=scaffold.circular))
        for scaffold in scaffolds
    )
    filled = ((circular, placements) for circular, placements in placed if placements[-1].end)
    return [PlacedScaffold(f"scaffold_{number}", *scaffold) for number, scaffold in enumerate(filled, 1)]


def require_contigs(graph: Graph, scaffolds: Sequence[Scaffold], source: str, *, sequences: bool) -> None:
    """Check that every contig has its sequence, or at least its length."""
    for name in (contig_of(step) for scaffold in scaffolds for step in scaffold.walk):
        contig = graph.contigs[name]
        if sequences and contig.sequence is None and contig.length != 0:
            remedy = "give scaffold-cover the FASTA with --sequences, or add --no-fasta"
            raise InputError(source, f"contig {shown(name)} has no sequence", remedy)
        if contig.length is None:
            remedy = "give scaffold-cover the FASTA with --sequences, or leave out --agp"
            raise InputError(source, f"contig {shown(name)} has no length", remedy)


def scaffold_fasta(graph: Graph, scaffolds: Sequence[PlacedScaffold]) -> str:
    def records() -> Iterator[tuple[str, str]]:
        for scaffold in scaffolds:
            sequence = spell(graph.contigs, scaffold.placements)
            header = f"{scaffold.name} [topology={'circular' if scaffold.circular else 'linear'}]"
            yield header, sequence[scaffold.offset :] + sequence[: scaffold.offset]

    return format_fasta(records())


def scaffold_agp(scaffolds: Sequence[PlacedScaffold]) -> str:
    return format_agp((scaffold.name, scaffold.placements, scaffold.offset, ()) for scaffold in scaffolds)
