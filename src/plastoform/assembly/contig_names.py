"""Names and strands for a graph's contigs that follow from their sequences, not from the assembler's threads."""

from msgspec.structs import replace

from plastoform.model.graph import Graph, GraphPath, Step, contig_of, flip, is_forward, reverse_walk
from plastoform.model.spelling import reverse_complement


def renumbered(graph: Graph) -> Graph:
    """The contigs numbered from 1, longest first, each on the strand that sorts first."""
    sequences = {
        name: min(contig.sequence or "", reverse_complement(contig.sequence or ""))
        for name, contig in graph.contigs.items()
    }
    order = sorted(sequences, key=lambda name: (-len(sequences[name]), sequences[name]))
    forward = {
        name: f"{number}{'+' if sequences[name] == graph.contigs[name].sequence else '-'}"
        for number, name in enumerate(order, 1)
    }

    def renamed(step: Step) -> Step:
        return forward[contig_of(step)] if is_forward(step) else flip(forward[contig_of(step)])

    contigs = {contig_of(forward[name]): replace(graph.contigs[name], sequence=sequences[name]) for name in order}
    links = (replace(link, source=renamed(link.source), target=renamed(link.target)) for link in graph.links)
    walks = (tuple(map(renamed, path.walk)) for path in graph.paths if len(path.walk) > 1)
    distinct = sorted({min(walk, reverse_walk(walk)) for walk in walks})
    paths = (GraphPath(f"path{number}", walk) for number, walk in enumerate(distinct, 1))
    return replace(
        graph,
        contigs=dict(sorted(contigs.items())),
        links=tuple(sorted((link.canonical() for link in links), key=lambda link: link.arc)),
        paths=tuple(sorted(paths, key=lambda path: path.name)),
    )
