"""Write a graph as GFA 1."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from plastoform.model.graph import Contig, Graph, Link, contig_of

_FORBIDDEN = re.compile(r"^[*=]|[^!-~]|[,;]")
"""What GFA does not allow in a name, and the separators of a path."""


def format_gfa(graph: Graph) -> str:
    """GFA 1.0, or 1.2 if there are gaps. A name that GFA forbids is percent-encoded."""
    taken: set[str] = set()
    names = dict(zip(graph.contigs, _identifiers(graph.contigs, taken), strict=True))
    version = "1.0" if all(link.gap is None for link in graph.links) else "1.2"
    lines = [f"H\tVN:Z:{version}"]
    lines.extend(_segment_line(names[name], contig) for name, contig in graph.contigs.items())
    lines.extend(_link_line(link, names) for link in graph.links)
    for name, path in zip(_identifiers((path.name for path in graph.paths), taken), graph.paths, strict=True):
        lines.append(f"P\t{name}\t{','.join(names[contig_of(step)] + step[-1] for step in path.walk)}\t*")
    return "\n".join(lines) + "\n"


def _identifiers(names: Iterable[str], taken: set[str]) -> list[str]:
    """Valid and distinct names. Segments and paths share one set of names, and a valid name keeps its spelling."""
    wanted = [(name, _FORBIDDEN.sub(lambda match: quote(match[0], safe=""), name) or "_") for name in names]
    reserved = {name for name, safe in wanted if name == safe}
    numbers: dict[str, int] = {}
    identifiers = []
    for name, safe in wanted:
        identifier = safe
        while identifier in taken or (identifier != name and identifier in reserved):
            numbers[safe] = numbers.get(safe, 1) + 1
            identifier = f"{safe}_{numbers[safe]}"
        taken.add(identifier)
        identifiers.append(identifier)
    return identifiers


def _segment_line(name: str, contig: Contig) -> str:
    tags = (("LN:i", contig.length), ("DP:f", contig.depth), ("CN:i", contig.multiplicity))
    return "\t".join(
        ["S", name, contig.sequence or "*", *(f"{tag}:{value}" for tag, value in tags if value is not None)]
    )


def _link_line(link: Link, names: dict[str, str]) -> str:
    ends = [field for step in link.arc for field in (names[contig_of(step)], step[-1])]
    fields = ["L", *ends, _cigar(link)] if link.gap is None else ["J", *ends, str(link.gap or "*")]
    if link.weight is not None:
        # The specification makes RC a whole number.
        fields.append(f"RC:i:{int(link.weight)}" if link.weight == int(link.weight) else f"ec:f:{link.weight}")
    return "\t".join(fields)


def _cigar(link: Link) -> str:
    """The lengths on both segments are right. Where in the overlap they come to differ is not known."""
    excess = link.source_overlap - link.target_overlap
    matched = min(link.source_overlap, link.target_overlap)
    return f"{matched}M" + (f"{abs(excess)}{'D' if excess > 0 else 'I'}" if excess else "")
