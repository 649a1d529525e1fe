"""Put back the plastid sequence that Minia removed as an error.

Minia drops a short path if its neighbours are several times as deep. Beside a repeat of several copies that holds for
true single-copy sequence too, and its loss merges copies that differ, or joins what does not belong together. The
plastid depth, which Minia does not know, tells such a path from an error.
"""

from collections.abc import Sequence

from plastoform.assembly.abundance import table_of_sequences
from plastoform.assembly.dead_ends import PlastidContigs
from plastoform.assembly.gaps import occurs
from plastoform.assembly.patching import patched
from plastoform.mapping.kmers import hash_kmers, other_strand
from plastoform.model.graph import Contig, Graph
from plastoform.model.parameters.assembly import ASSEMBLY


def restored(graph: Graph, unitigs: Sequence[Contig], markers: Sequence[bytes], overlap: int) -> Graph:
    """The graph with those of the unitigs, from before its cleaning, that it lacks though they are at plastid depth."""
    single = PlastidContigs(graph, markers).depth
    deep = [unitig for unitig in unitigs if (unitig.depth or 0) >= ASSEMBLY.restored_share * single]
    size = overlap + 1
    contigs = [(contig.sequence or "").encode() for contig in graph.contigs.values()]
    first_kmers = "".join((unitig.sequence or "")[:size] for unitig in deep).encode()
    table = table_of_sequences([*contigs, *map(other_strand, contigs)], size)
    present = set(table.find(hash_kmers(first_kmers, size, slice(None, None, size)))[0].tolist())
    lost = [unitig for row, unitig in enumerate(deep) if row not in present]
    # Errors cut a path into several unitigs.
    paths = patched(Graph({}, ()), lost, trims={}, dropped=(), overlap=overlap).contigs.values()
    text = b" ".join(contigs).decode()

    def is_minor_variant(path: Contig) -> bool:
        shallow = (path.depth or 0) < ASSEMBLY.restored_variant_share * single
        return (
            shallow and (path.length or 0) > 2 * overlap and occurs(path.sequence or "", text, ASSEMBLY.variant_edits)
        )

    wanted = [path for path in paths if not is_minor_variant(path)]
    return patched(graph, wanted, trims={}, dropped=(), overlap=overlap) if wanted else graph
