"""Where the plastid part of a graph breaks off."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence

import numpy as np

from plastoform.assembly.abundance import kmer_table, sample_kmers
from plastoform.mapping.kmers import Text
from plastoform.model.graph import Graph, Step, contig_of, flip, successors
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.traversal import contig_components


class PlastidContigs:
    """The contigs at plastid depth, told by the marker reads that lie on them. Without markers, by their lengths."""

    def __init__(self, graph: Graph, markers: Sequence[bytes]) -> None:
        self._graph = graph
        names = list(graph.contigs)
        sampled = sample_kmers(Text.of([(contig.sequence or "").encode() for contig in graph.contigs.values()]))
        marked = kmer_table(sample_kmers(Text.of(markers)).hashes).find(sampled.hashes)[0]
        owners = sampled.owners[marked] if len(marked) else sampled.owners
        depths = np.array([contig.depth or 0 for contig in graph.contigs.values()])
        self.depth = depth = float(np.median(depths[owners])) if len(owners) else 0.0
        """Of one copy."""
        self.names = {names[row] for row in np.flatnonzero(depths >= ASSEMBLY.plastid_share * depth).tolist()}
        self._sure = {names[row] for row in np.flatnonzero(depths >= ASSEMBLY.sure_plastid_share * depth).tolist()}
        self._markers = Counter(names[row] for row in owners.tolist() if names[row] in self.names)

    def dead_ends(self) -> list[Step]:
        """The steps from which no link leads on to such a contig, longest first. A stated gap is no link.

        Parts of the graph without a marker may be nuclear repeats. They get their turn once joined to the rest.
        """
        graph = self._graph
        links = [link for link in graph.links if link.gap is None]
        following = successors(link.arc for link in links)
        linked = set().union(*(part for part in contig_components(graph.contigs, links) if part & self._markers.keys()))
        on_circles = sum(self._markers[name] for name in _without_tips(graph.contigs, following))
        # Beside a plastome that is closed, the thinner contigs are the mitochondrion's.
        closed = on_circles >= ASSEMBLY.closed_share * self._markers.total()
        names = sorted(
            (self._sure if closed else self.names) & linked, key=lambda name: (-(graph.contigs[name].length or 0), name)
        )
        return [
            step for name in names for step in (name + "+", name + "-") if not _leads_to(step, following, self.names)
        ]


def _without_tips(names: Iterable[str], following: dict[Step, list[Step]]) -> set[str]:
    """The contigs from which a walk can go on for ever in both directions."""
    kept = set(names)
    pending = [name + strand for name in kept for strand in "+-"]
    while pending:
        step = pending.pop()
        if contig_of(step) in kept and kept.isdisjoint(map(contig_of, following.get(step, ()))):
            kept.remove(contig_of(step))
            pending += map(flip, (*following.get(step, ()), *following.get(flip(step), ())))
    return kept


def _leads_to(start: Step, following: dict[Step, list[Step]], names: Container[str]) -> bool:
    seen, pending = set(), [start]
    while pending:
        for step in following.get(pending.pop(), ()):
            if contig_of(step) in names:
                return True
            if step not in seen:
                seen.add(step)
                pending.append(step)
    return False
