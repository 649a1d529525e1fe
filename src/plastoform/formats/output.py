"""Output files that appear whole or not at all."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write every file beside its target, then move them all into place, in the order given."""
    staged: dict[Path, str] = {}
    try:
        for path, content in contents.items():
            descriptor, staged[path] = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
            with os.fdopen(descriptor, "wb") as handle:
                handle.write(content.encode() if isinstance(content, str) else content)
        for path, name in staged.items():
            os.replace(name, path)
    finally:
        for name in staged.values():
            Path(name).unlink(missing_ok=True)
