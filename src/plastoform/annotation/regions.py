"""The inverted repeat of a circle, and the single-copy regions between its copies."""

from plastoform.annotation.strands import standard_form
from plastoform.model.annotation import AnnotatedRegion, Molecule, Span
from plastoform.model.main_repeat import main_repeat


def find_regions(molecule: Molecule) -> tuple[AnnotatedRegion, ...]:
    """LSC, IRb, SSC and IRa, along the input's own strand. Empty if it is linear or has no inverted repeat."""
    if not molecule.circular:
        return ()
    bases, forward, rotation = standard_form(molecule)
    repeat = main_repeat(bases)
    if repeat is None or not repeat.inverted:
        return ()
    length = len(bases)
    copies = []
    for start, size in (repeat.first, repeat.second):
        first = (start + rotation if forward else -start - rotation - size) % length
        copies.append(Span(first, first + size))

    def between(before: Span, after: Span) -> Span:
        return Span(before.end % length, before.end % length + (after.start - before.end) % length)

    irb, ira = sorted(copies, key=lambda copy: copy.start)
    if between(irb, ira).size > between(ira, irb).size:
        irb, ira = ira, irb
    return (
        AnnotatedRegion("LSC", between(ira, irb)),
        AnnotatedRegion("IRb", irb),
        AnnotatedRegion("SSC", between(irb, ira)),
        AnnotatedRegion("IRa", ira),
    )


def shared_bases(one: Span, other: Span, length: int) -> int:
    """How many bases two spans of a circle have in common, whatever their strands."""
    turns = (-length, 0, length)
    return sum(max(0, min(one.end, other.end + turn) - max(one.start, other.start + turn)) for turn in turns)
