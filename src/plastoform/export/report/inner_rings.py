"""The inner rings of the map: regions, doubtful places, the scale, depth and GC content."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import fmean

from plastoform.export.form_files import answer
from plastoform.export.report import colours
from plastoform.export.report.colours import FAINT, INK
from plastoform.export.report.molecule import gc_share
from plastoform.export.report.sectors import Sector, round_step
from plastoform.export.report.shapes import (
    MAX_LABEL,
    TURN,
    Arc,
    Area,
    Line,
    Point,
    Ring,
    Text,
    along,
    shortened,
    text_width,
)
from plastoform.model.document import Document
from plastoform.model.graph import contig_of
from plastoform.model.polishing import Polishing
from plastoform.model.result import UnresolvedRepeat

REGION_RING, DEPTH_RING, GC_RING = (66.0, 71.5), (49.5, 58.5), (32.5, 45.0)
REGION_TEXT, SCALE_TEXT = 2.9, 2.3
MAX_REGION_TEXT = 38.0
"""Straight text that is longer would leave its ring."""
THINNEST_MARK = 0.6
MAX_TICKS = 18
MAX_COPIES = 4
"""The depth axis ends at this multiple of one copy, so that one deep segment does not flatten the rest."""
GC_WINDOWS, GC_STEPS = 200, 720
MIN_GC_WINDOW = 100


def region_ring(sectors: Sequence[Sector]) -> Ring:
    ring, radius = Ring(), sum(REGION_RING) / 2
    texts = []
    for sector in sectors:
        for region in sector.molecule.regions:
            colour = colours.region_colour(region.name, region.kind)
            name = shortened(region.name, MAX_LABEL)
            full = f"{name}  {region.end - region.start:,} bp" if sector.molecule.measured else name
            if region.name == "SC" and len(sector.molecule.regions) == 1:
                name = full = "no large repeat"
            ring.shapes += sector.bands(region.start, region.end, REGION_RING, colour, full)
            start, end = sector.angle(region.start), sector.angle(region.end)
            room = min(MAX_REGION_TEXT, math.radians(end - start) * radius - 1)
            for text in (full, name, name.removeprefix("scaffold")):
                if (width := text_width(text, REGION_TEXT)) <= room:
                    # Its ends stand out of the ring's middle as far as its centre stands in.
                    at = (start + end) / 2, radius - width**2 / (20 * radius)
                    texts.append(along(text, at, REGION_TEXT, colours.ink_on(colour)))
                    break
    kinds = {region.kind for sector in sectors for region in sector.molecule.regions}
    for kind, name in ("ir", "Inverted repeat"), ("dr", "Direct repeat"):
        if kind in kinds:
            ring.legend.append((name, colours.REGIONS[kind]))
    ring.shapes += texts
    ring.caption = "regions" if sectors[0].molecule.form.circular else "pieces"
    return ring


def doubt_ring(sectors: Sequence[Sector], unresolved: Sequence[UnresolvedRepeat]) -> Ring:
    """Marks on the rim of the regions, where the genome could go another way or the graph has no link."""
    ring, rim = Ring(), (REGION_RING[1] - 1.2, REGION_RING[1] + 1.6)
    for sector in sectors:
        for repeat in unresolved:
            note = f"unresolved repeat: {repeat.length:,} bp"
            for start in sector.molecule.repeat_starts(repeat):
                end = start + max(1, repeat.length)
                ring.shapes += sector.bands(start, end, rim, colours.DOUBT, note, THINNEST_MARK)
    if repeats := len(ring.shapes):
        ring.legend.append(("Unresolved repeat", colours.DOUBT))
    for sector in sectors:
        for place in sector.molecule.places:
            if place.link and (place.gap or place.link.origin != "graph"):
                note = "gap" if place.gap else "inferred join"
                ring.shapes += sector.bands(place.start - place.gap, place.start + 1, rim, INK, note, THINNEST_MARK)
    if len(ring.shapes) > repeats:
        ring.legend.append(("Gap or inferred join", INK))
    return ring


def scale_ring(sectors: Sequence[Sector]) -> Ring:
    ring, edge = Ring(), REGION_RING[0]
    if not all(sector.molecule.measured for sector in sectors):
        return ring
    step = round_step(sum(sector.molecule.size for sector in sectors) / MAX_TICKS)
    for sector in sectors:
        size, circular = sector.molecule.size, sector.molecule.form.circular
        for position in range(0, size if size > step else 0, step):
            angle = sector.angle(position)
            ring.shapes.append(Line((angle, edge), (angle, edge - 1.3), INK, 0.15))
            if size - position > step * (0.45 if circular else 0.15):
                text = f"{position / 1000:,g} kb" if position else "0"
                ring.shapes.append(along(text, (angle, edge - 3.3), SCALE_TEXT))
    return ring


def depth_ring(sectors: Sequence[Sector], document: Document) -> Ring:
    """A segment's depth is shared among its copies, so a right genome gives a level ring."""
    if document.polishing:
        return _read_depth_ring(sectors, document.polishing)
    contigs = document.graph.contigs
    copies = Counter(contig_of(step) for form in answer(document) for step in form.walk)
    single = document.fit.single_copy_depth if document.fit else None
    depths = {name: depth / count for name, count in copies.items() if (depth := contigs[name].depth)}
    if not depths:
        return Ring()
    level = single or max(depths.values())
    top = level * min(MAX_COPIES, max(2, math.ceil(max(depths.values()) / level - 0.25)))
    inner, outer = DEPTH_RING
    ring = Ring(caption="depth per copy of each segment" + (" (dashed: single-copy depth)" if single else ""))
    ring.legend.append(("Depth per copy", colours.DEPTH))
    for sector in sectors:
        curve: list[Point] = []
        spans = (
            (span, depths.get(contig_of(place.step), 0.0))
            for place in sector.molecule.places
            for span in sector.molecule.spans(place.start, place.end)
        )
        for (start, end), depth in sorted(spans):
            radius = inner + (outer - inner) * min(1.0, depth / top)
            curve += ((angle, radius) for angle in _angles(sector.angle(start), sector.angle(end)))
        ring.shapes.append(Area(tuple(curve), inner, colours.DEPTH))
        ring.shapes += (Arc(sector.start, sector.end, radius, FAINT, 0.08) for radius in DEPTH_RING)
        if single:
            ring.shapes.append(Arc(sector.start, sector.end, inner + (outer - inner) * level / top, INK, 0.12, True))
    ring.shapes.append(_axis_text(f"depth 0–{top:,.{0 if top >= 10 else 1}f}×", outer - 1.9))  # noqa: RUF001
    return ring


def _read_depth_ring(sectors: Sequence[Sector], polishing: Polishing) -> Ring:
    """The depth of the reads themselves. The graph's is one value a segment, and is often counted in k-mers."""
    median = polishing.longest.depth.median
    top = max(1.0, 2 * median)
    inner, outer = DEPTH_RING
    ring = Ring(caption="depth of the reads (dashed: their median)")
    ring.legend.append(("Read depth", colours.DEPTH))
    for sector, sequence in zip(sectors, polishing.sequences, strict=False):
        means, size = sequence.depth.means, sequence.depth.bin_size
        bins = math.ceil(len(means) / (GC_STEPS * (sector.end - sector.start) / TURN))
        curve: list[Point] = []
        for first in range(0, len(means), bins):
            radius = inner + (outer - inner) * min(1.0, fmean(means[first : first + bins]) / top)
            start, end = (sector.angle(min(size * at, sector.molecule.size)) for at in (first, first + bins))
            curve += ((angle, radius) for angle in _angles(start, end))
        ring.shapes.append(Area(tuple(curve), inner, colours.DEPTH))
        ring.shapes += (Arc(sector.start, sector.end, radius, FAINT, 0.08) for radius in DEPTH_RING)
        ring.shapes.append(Arc(sector.start, sector.end, inner + (outer - inner) * median / top, INK, 0.12, True))
    ring.shapes.append(_axis_text(f"depth 0–{top:,.0f}×", outer - 1.9))  # noqa: RUF001
    return ring


def gc_ring(sectors: Sequence[Sector], mean: float | None) -> Ring:
    if mean is None:
        return Ring()
    window = round_step(max(MIN_GC_WINDOW, sum(sector.molecule.size for sector in sectors) / GC_WINDOWS))
    curves = [list(_gc_curve(sector, window, mean)) for sector in sectors]
    shares = [mean, *(share for curve in curves for _, share in curve)]
    low, high = math.floor(20 * min(shares)) / 20, math.floor(20 * max(shares) + 1) / 20
    inner, outer = GC_RING

    def radius(share: float) -> float:
        return inner + (outer - inner) * (share - low) / (high - low)

    ring = Ring(caption=f"GC content in windows of {window:,} bp, about its mean of {mean:.1%}")
    ring.legend.append((f"GC content (mean {mean:.1%})", colours.GC_ABOVE))
    for sector, curve in zip(sectors, curves, strict=True):
        for side, colour in (max, colours.GC_ABOVE), (min, colours.GC_BELOW):
            points = tuple((angle, radius(side(share, mean))) for angle, share in curve)
            ring.shapes.append(Area(points, radius(mean), colour))
        ring.shapes += (Arc(sector.start, sector.end, level, FAINT, 0.08) for level in (*GC_RING, radius(mean)))
    ring.shapes.append(_axis_text(f"GC {100 * low:.0f}–{high:.0%}", outer + 1.9))  # noqa: RUF001
    return ring


def _gc_curve(sector: Sector, window: int, mean: float) -> Iterator[tuple[float, float]]:
    sequence, half = sector.molecule.sequence, window // 2
    steps = math.ceil(GC_STEPS * (sector.end - sector.start) / TURN)
    for step in range(steps + 1):
        middle = sector.molecule.size * step // steps
        spans = sector.molecule.spans(middle - half, middle + half)
        share = gc_share("".join(sequence[start:end] for start, end in spans))
        yield sector.angle(middle), mean if share is None else share


def _angles(start: float, end: float) -> list[float]:
    """Close enough for straight lines between them to look round."""
    steps = max(1, math.ceil(end - start))
    return [start + (end - start) * step / steps for step in range(steps + 1)]


def _axis_text(text: str, radius: float) -> Text:
    return Text(text, (0, radius), SCALE_TEXT)
