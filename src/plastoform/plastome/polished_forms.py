"""Carrying what the reads say of the first form over to all forms: its edits, and the places that they reject."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from plastoform.model.document import Document
from plastoform.model.layout import form_sequence, unpolished
from plastoform.model.main_repeat import main_repeat
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.polishing import Allele, PolishedSequence, apply_edits, lift
from plastoform.model.result import Form, Region
from plastoform.model.spelling import reverse_complement
from plastoform.plastome.orientation import quadripartite


def with_edits(document: Document, results: Sequence[PolishedSequence]) -> tuple[Form, ...]:
    """`results` are of the first circle, or of all pieces. Another circle is edited where it has the same bases."""
    own = {result.name: result.edits for result in results}
    first = form_sequence(document, document.forms[0])
    forms = []
    for form in document.forms:
        if (edits := own.get(form.name)) is None:
            edits = results[0].edits and _carried(results[0].edits, first, form_sequence(document, form))
        if edits:
            sequence = apply_edits(form_sequence(document, form), edits)
            form = replace(form, edits=edits, length=len(sequence), regions=_regions(form, edits, sequence))
        forms.append(form)
    return tuple(forms)


def rejected_forms(document: Document, result: PolishedSequence) -> set[str]:
    """The circles that have, with the bases on both sides, a place that the reads deny in the first one."""
    sequences = {form.name: form_sequence(document, unpolished(form)) for form in document.forms}
    denied = [place for place in result.suspect if place.structural and place.kind in PLASTOME.denials]
    contexts = [_context(sequences[result.name], place.start, place.end) for place in denied]
    return {name for name, text in sequences.items() if any(next(_places(text, context), None) for context in contexts)}


def differ_at_an_edit(document: Document, result: PolishedSequence) -> bool:
    """Whether the reads corrected the first circle at a place that another one spells otherwise."""
    sequences = {form.name: form_sequence(document, unpolished(form)) for form in document.forms}
    contexts = (_context(sequences[result.name], edit.start, edit.end) for edit in result.edits)
    return any(next(_places(text, context), None) is None for context in contexts for text in sequences.values())


def _carried(edits: Sequence[Allele], first: str, other: str) -> tuple[Allele, ...]:
    """An edit in only some copies of a repeat cannot be placed, and is left out."""
    flank, starts, found = PLASTOME.edit_context, {edit.start for edit in edits}, {}
    for edit in edits:
        context = _context(first, edit.start, edit.end)
        copies = [(at + flank) % len(first) for at, _ in _places(first, context)]
        # On the other strand an indel in a tandem repeat is written at the repeat's other end.
        if all(any(abs(at - start) <= flank for start in starts) for at in copies):
            for at, forward in _places(other, context):
                old, new = (bases if forward else reverse_complement(bases) for bases in (edit.old, edit.new))
                start = (at + flank) % len(other)
                if other.startswith(old, start):
                    carried = _leftmost(replace(edit, start=start, old=old, new=new), other)
                    found[carried.start] = carried
    kept: list[Allele] = []
    for start in sorted(found):
        if not kept or kept[-1].end <= start:
            kept.append(found[start])
    return tuple(kept)


def _leftmost(edit: Allele, sequence: str) -> Allele:
    """The same indel, found from both copies of an inverted repeat, must be known for one."""
    while edit.start and not (edit.old and edit.new) and sequence[edit.start - 1] == (edit.old or edit.new)[-1]:
        old, new = (bases[-1:] + bases[:-1] for bases in (edit.old, edit.new))
        edit = replace(edit, start=edit.start - 1, old=old, new=new)
    return edit


def _context(circle: str, start: int, end: int) -> str:
    flank = PLASTOME.edit_context
    return (circle[-flank:] + circle + circle[:flank])[start : end + 2 * flank]


def _places(circle: str, text: str) -> Iterator[tuple[int, bool]]:
    ring = circle + circle[: len(text) - 1]
    for forward, reading in ((True, text), (False, reverse_complement(text))):
        at = -1
        while (at := ring.find(reading, at + 1)) >= 0:
            yield at, forward


def _regions(form: Form, edits: Sequence[Allele], sequence: str) -> tuple[Region, ...]:
    """An edit can move a border of the repeat. Base 1 stays, so the border there cannot follow."""
    if form.circular and (repeat := main_repeat(sequence)):
        origin, regions = quadripartite(repeat, len(sequence))
        if not origin:
            return regions
    ends = [*(lift(region.end, edits) for region in form.regions[:-1]), len(sequence)]
    return tuple(replace(old, start=a, end=b) for old, a, b in zip(form.regions, (0, *ends), ends, strict=False))
