"""A value for each base, as bedGraph."""

from collections.abc import Iterable

import numpy as np

from plastoform.model.alphabet import Integers


def format_bedgraph(tracks: Iterable[tuple[str, Integers]]) -> str:
    """One line for each run of equal values, zeros included. There is no track line, which some readers refuse."""
    lines = []
    for name, values in tracks:
        starts = np.flatnonzero(np.diff(values, prepend=values[:1] - 1))
        runs = zip(starts.tolist(), [*starts[1:].tolist(), len(values)], values[starts].tolist(), strict=True)
        lines += [f"{name}\t{start}\t{end}\t{value}\n" for start, end, value in runs]
    return "".join(lines)
