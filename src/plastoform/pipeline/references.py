"""The genes to search for."""

from collections.abc import Sequence

from plastoform.formats.reference import read_reference
from plastoform.genes.reference import Reference, builtin_reference


def load_reference(paths: Sequence[str]) -> Reference | None:
    """The package's gene set with the genes of the user's files added, their gene order first. None without files."""
    if not paths:
        return None
    from plastoform.genes.extension import extend_reference

    return extend_reference(builtin_reference(), [record for path in paths for record in read_reference(path)])
