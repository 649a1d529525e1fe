"""Take an amplified library's preference for GC out of the contigs' depths.

The inverted repeat is richer in GC than the rest of a plastome. Where PCR favours it, two copies pass for three.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from plastoform.assembly.dead_ends import PlastidContigs
from plastoform.mapping.kmers import Text
from plastoform.model.graph import Contig, Graph
from plastoform.model.parameters.assembly import ASSEMBLY

Floats: TypeAlias = NDArray[np.float64]


def without_gc_bias(graph: Graph, markers: Sequence[bytes], depths_of: Callable[[Text], Floats]) -> Graph:
    """Lower the depth of the contigs that the library favours, by a curve fitted along the plastid contigs.

    `depths_of` gives the sample's depth at each of some sequences. No depth is raised: a thin contig that is rich in A
    and T may as well be an error.
    """
    plastid = PlastidContigs(graph, markers)
    low, high = (share * plastid.depth for share in ASSEMBLY.single_copy_range)
    windows = {name: _windows(graph.contigs[name]) for name in sorted(plastid.names)}
    single = _gc(
        [part for name in windows if low <= (graph.contigs[name].depth or 0) <= high for part in windows[name]]
    )
    samples = [(_gc(parts), depths_of(Text.of(parts))) for parts in windows.values() if len(parts) > 1]
    samples = [(gc[depths > 0], depths[depths > 0]) for gc, depths in samples if (depths > 0).any()]
    if min(len(single), sum(len(gc) for gc, _ in samples)) < ASSEMBLY.min_gc_windows:
        return graph
    square, linear = _fit_within_contigs(samples)
    seen = np.concatenate([gc for gc, _ in samples])

    def expected(gc: Floats) -> float:
        gc = gc.clip(seen.min(), seen.max())
        return float(np.exp(square * gc**2 + linear * gc).mean())

    def corrected(contig: Contig) -> Contig:
        factor = expected(_gc(_windows(contig))) / expected(single)
        return (
            replace(contig, depth=round((contig.depth or 0) / factor, 3)) if factor >= ASSEMBLY.min_gc_bias else contig
        )

    return replace(graph, contigs={name: corrected(contig) for name, contig in graph.contigs.items()})


def _fit_within_contigs(samples: Sequence[tuple[Floats, Floats]]) -> tuple[float, float]:
    """Log depth as a parabola in GC. Each contig has a level of its own, so its copy number does not matter."""
    rows = []
    for gc, depths in samples:
        columns = np.stack([gc**2, gc, np.log(depths)], axis=1)
        # The logarithm of a count varies as one over the count.
        rows.append((columns - np.average(columns, axis=0, weights=depths)) * np.sqrt(depths)[:, None])
    table = np.concatenate(rows)
    square, linear = np.linalg.lstsq(table[:, :2], table[:, 2], rcond=None)[0]
    return float(square), float(linear)


def _windows(contig: Contig) -> list[bytes]:
    """One that is shorter than a window is its own."""
    sequence, size = (contig.sequence or "").encode(), ASSEMBLY.gc_window
    return [sequence[start : start + size] for start in range(0, max(len(sequence) - size, 0) + 1, size)]


def _gc(windows: Sequence[bytes]) -> Floats:
    return np.array([(window.count(b"G") + window.count(b"C")) / max(len(window), 1) for window in windows])
