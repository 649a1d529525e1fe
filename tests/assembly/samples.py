"""Samples of reads, opened as the pipeline opens them."""

import gzip
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from plastoform.assembly.short_reads import AssemblyOptions, open_sample
from plastoform.io.read_libraries import open_libraries

DATA = Path(__file__).parents[2] / "test-data"
GENOME = "".join(gzip.decompress((DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])
PAIRS = [str(DATA / "reads" / f"tiny_{mate}.fastq.gz") for mate in (1, 2)]
TINY = (DATA / "reads" / "tiny.fasta").read_text().splitlines()[1]


def needs(program):
    return pytest.mark.skipif(shutil.which(program) is None, reason=f"{program} is not installed")


@contextmanager
def opened(paths, folder, **options):
    with open_libraries(paths) as libraries, open_sample(libraries, AssemblyOptions(**options), folder) as sample:
        yield sample
