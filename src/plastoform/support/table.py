"""The frequencies of the forms as a table."""

from collections.abc import Sequence

from plastoform.model.result import Form

UNKNOWN = "NA"


def format_frequencies(forms: Sequence[Form]) -> str:
    rows = [(form.name, form.length, form.frequency, *(form.interval or (None, None)), form.reads) for form in forms]
    lines = ("\t".join(UNKNOWN if value is None else str(value) for value in row) + "\n" for row in rows)
    return "".join(["form\tlength\tfrequency\tlow\thigh\treads\n", *lines])
