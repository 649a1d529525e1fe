"""The edits of several rounds, as one list on the coordinates of the input."""

from collections.abc import Sequence

from msgspec.structs import replace

from plastoform.model.polishing import Allele, apply_edits


def compose(sequence: str, earlier: Sequence[Allele], later: Sequence[Allele]) -> list[Allele]:
    """Edits of `sequence` that do what `earlier` and then `later` do. Edits of two rounds that touch become one."""
    undo, middle = inverse(earlier), apply_edits(sequence, earlier)
    groups: list[tuple[int, int, list[Allele], list[Allele]]] = []
    both = [*((edit, False) for edit in undo), *((edit, True) for edit in later)]
    for edit, is_later in sorted(both, key=lambda pair: (pair[0].start, pair[0].end)):
        start, end, undone, done = groups[-1] if groups else (0, -1, [], [])
        if edit.start < end or (edit.start == end and (undone if is_later else done)):
            groups.pop()
        else:
            start, undone, done = edit.start, [], []
        (done if is_later else undone).append(edit)
        groups.append((start, max(end, edit.end), undone, done))
    result, shift = [], 0
    for start, end, undone, done in groups:
        old, new = (
            apply_edits(middle[start:end], [replace(edit, start=edit.start - start) for edit in edits])
            for edits in (undone, done)
        )
        if old != new:
            result.append(replace((undone or done)[0], start=start + shift, old=old, new=new))
        shift += len(old) - (end - start)
    return result


def inverse(edits: Sequence[Allele]) -> list[Allele]:
    """The edits that lead back to the input. They keep the read counts as they are."""
    result, shift = [], 0
    for edit in edits:
        result.append(replace(edit, start=edit.start + shift, old=edit.new, new=edit.old))
        shift += len(edit.new) - len(edit.old)
    return result
