import itertools

import pytest

from plastoform.errors import InputError
from plastoform.io.graph_reader import ReadOptions, read_graph


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a new file whose name tells nothing, and give its path."""
    numbers = itertools.count()

    def save(content):
        path = tmp_path / f"input{next(numbers)}.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return save


@pytest.fixture
def read(save):
    def read(content, need_sequences=True, **options):
        return read_graph(save(content), ReadOptions(**options), need_sequences=need_sequences)

    return read


@pytest.fixture
def refusal():
    """Call a reader that must refuse, and give its one-line message."""

    def refusal(reader, *arguments, **options):
        with pytest.raises(InputError) as caught:
            reader(*arguments, **options)
        assert str(caught.value).isprintable()
        return str(caught.value)

    return refusal
