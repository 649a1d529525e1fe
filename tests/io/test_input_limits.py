"""Input beyond the limits is refused before it uses up memory or time."""

import gzip
import subprocess
import sys

import pytest
from graph_dialects import gfa

from plastoform.io import limits
from plastoform.io.tables import read_depths

CAPPED_READER = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({megabytes} * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from plastoform.io.document_json import read_document
from plastoform.io.graph_reader import read_graph
from plastoform.io.reference_files import read_reference
from plastoform.io.tables import read_depths
from plastoform_tools.command import execute, new_parser
sys.exit(execute(new_parser("tool", None), lambda options: {reader}("-") and 0, []))
"""
MEGABYTE = 2**20
capped = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")


def refusal_under_caps(reader, start, repeated, megabytes):
    """Feed a reader without end, and give its message."""
    command = [sys.executable, "-c", CAPPED_READER.format(reader=reader, megabytes=megabytes)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as process:
        with pytest.raises(BrokenPipeError):
            process.stdin.write(start)
            while True:
                process.stdin.write(repeated)
        (line,) = process.stderr.read().decode().splitlines()
    assert process.returncode == 1
    return line


@capped
@pytest.mark.parametrize(("reader", "filler"), [("read_graph", b"A"), ("read_graph", b"\n"), ("read_document", b" ")])
def test_a_file_that_unpacks_without_end(reader, filler):
    assert "500 times its size" in refusal_under_caps(reader, b"", gzip.compress(filler * 8 * MEGABYTE), 500)


@capped
def test_a_line_without_end():
    assert "line 1: the line is over the limit" in refusal_under_caps("read_graph", b"S\ta\t", b"A" * MEGABYTE, 900)


def numbered(line):
    """More than the first block that is read, so that the parser meets no name twice."""
    return b"".join(line % number for number in range(150_000))


@capped
@pytest.mark.parametrize(
    ("reader", "line", "message"),
    [
        ("read_graph", b"S\t%d\tA\n", "limit of 10,000,000 segments"),
        ("read_graph", b"L\t%d\t+\t1\t+\t*\n", "limit of 30,000,000 links"),
        ("read_graph", b">%d KC:i:1\nA\n", "limit of 10,000,000 segments"),
        ("read_graph", b">%d;\nA\n", "limit of 10,000,000 segments"),
        ("read_depths", b"%d\t1\n", "limit of 30,000,000 rows"),
        ("read_reference", b">%d\n" + b"MKL" * 100 + b"\n", "limit of 64 MiB"),
    ],
    ids=["segments", "links", "unitigs", "FASTG", "rows", "reference"],
)
def test_lines_without_end(reader, line, message):
    assert message in refusal_under_caps(reader, b"", numbered(line), 900)


@capped
def test_json_that_nests_without_end():
    command = [sys.executable, "-c", CAPPED_READER.format(reader="read_document", megabytes=300)]
    result = subprocess.run(command, input=b'{"a":' * 4_000_000, capture_output=True)
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"limit of 64 levels" in result.stderr


@capped
def test_too_little_memory():
    assert "out of memory" in refusal_under_caps("read_graph", b"S\ta\t", b"A" * MEGABYTE, 200)


@capped
def test_reads_without_end():
    assert "seems to hold reads" in refusal_under_caps("read_graph", b"", b">read\nACGT\n" * 9999, 200)


@pytest.mark.parametrize(
    ("limit", "at_limit", "message"),
    [
        ("MAX_SEGMENTS", 3, "the graph is over the limit of 2 segments"),
        ("MAX_LINKS", 3, "line 6: the graph is over the limit of 2 links"),
        ("MAX_DECOMPRESSED_BYTES", 90, "MiB, decompressed"),
        ("MAX_NAME_LENGTH", 3, "line 3: the name 'ccc' is over the limit"),
        ("MAX_MULTIPLICITY", 7, "line 1: the multiplicity '7' is over the limit"),
        ("MAX_GAP", 50, "line 6: the gap length '50' is over the limit"),
    ],
)
def test_each_limit_is_exact(read, refusal, monkeypatch, limit, at_limit, message):
    text = gfa("S a ACGT CN:i:7", "S b ACGT", "S ccc ACGT", "L a + b + 0M", "L b + ccc + 0M", "J a - b - 50")
    compressed = gzip.compress(text.ljust(90, "\n").encode())
    monkeypatch.setattr(limits, limit, at_limit)
    assert len(read(compressed).links) == 3
    monkeypatch.setattr(limits, limit, at_limit - 1)
    assert message in refusal(read, compressed)


def test_the_limit_on_rows(save, refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINKS", 1)
    assert "the table is over the limit" in refusal(read_depths, save("a 1\nb 2\n"))
