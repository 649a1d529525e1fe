"""Many samples, each in a process of its own, so that none can stop the others."""

import logging
import os
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, cast

from plastoform.errors import PlastoformError
from plastoform.export.form_files import answer, forms_fasta
from plastoform.export.summary import SampleRow, failed_row, sample_row
from plastoform.io.names import file_name, sample_name
from plastoform.model.document import Document

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

TABLE = "samples.tsv"
FASTA = "plastomes.fasta"
MAX_SOCKET_FOLDER = 60
"""Bytes. A fork server listens on a socket under TMPDIR, whose whole path may have only about 104."""


@dataclass(frozen=True)
class Sample:
    name: str
    path: str
    folder: Path
    reads: tuple[str, ...] = ()
    """All its files, if it starts from reads and not from a graph."""


@dataclass(frozen=True)
class SampleResult:
    sample: Sample
    status: str
    """That of the result, or `failed`."""
    row: SampleRow
    fasta: str = ""
    error: str = ""


Job: TypeAlias = Callable[[Sample], Document]
Describe: TypeAlias = Callable[[PlastoformError | OSError | MemoryError], str]


def name_samples(paths: Sequence[str], folder: Path) -> list[Sample]:
    """Each sample is named after its file; where files share a name, as assemblers' do, after their folders too."""
    names = [sample_name(path) for path in paths]
    parents = [list(Path(path).absolute().parent.parts[1:]) for path in paths]
    while True:
        counts = Counter(names)
        shared = [index for index, name in enumerate(names) if counts[name] > 1]
        distinct = {(names[index], *parents[index]) for index in shared}
        if len(distinct) <= len({names[index] for index in shared}):
            break
        for index in shared:
            if parents[index]:
                names[index] = f"{sample_name(parents[index].pop() + '.gfa')}_{names[index]}"
    return _in_folders(names, paths, folder)


def name_read_samples(files: Mapping[str, Sequence[str]], folder: Path) -> list[Sample]:
    """The samples of these names and files of reads."""
    names = ["".join(letter if letter.isprintable() else "_" for letter in name) for name in files]
    samples = _in_folders(names, [paths[0] for paths in files.values()], folder)
    return [replace(sample, reads=tuple(paths)) for sample, paths in zip(samples, files.values(), strict=True)]


def sample_result(sample: Sample, document: Document) -> SampleResult:
    status = document.outcome.status if document.outcome else "failed"
    return SampleResult(sample, status, sample_row(document), forms_fasta(document, answer(document)))


def _in_folders(names: Sequence[str], paths: Sequence[str], folder: Path) -> list[Sample]:
    samples = []
    # Some file systems ignore case.
    taken = {TABLE, FASTA}
    for path, name in zip(paths, names, strict=True):
        stem, suffix, number = file_name(name), "", 1
        while (stem + suffix).casefold() in taken:
            number += 1
            suffix = f"_{number}"
        taken.add((stem + suffix).casefold())
        samples.append(Sample(name + suffix, path, folder / (stem + suffix)))
    return samples


def run_samples(samples: Sequence[Sample], job: Job, describe: Describe, jobs: int) -> Iterator[SampleResult]:
    """The results as they come."""
    import multiprocessing
    from multiprocessing.connection import wait

    forking = len(os.fsencode(tempfile.gettempdir())) <= MAX_SOCKET_FOLDER
    # Spawning needs no socket, but imports the package anew for each sample.
    context = multiprocessing.get_context("forkserver") if forking else multiprocessing.get_context("spawn")
    context.set_forkserver_preload(["plastoform.pipeline.plastome", "plastoform.export.folder", "highspy"])
    waiting = list(reversed(samples))
    running: dict[Connection, tuple[Sample, BaseProcess]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                reader, writer = context.Pipe(duplex=False)
                sample = waiting.pop()
                process = context.Process(target=_work, args=(job, describe, sample, writer), daemon=True)
                process.start()
                writer.close()
                running[reader] = sample, process
            for ready in cast("list[Connection]", wait(list(running))):
                yield _collect(ready, *running.pop(ready))
    finally:
        for _, unfinished in running.values():
            unfinished.terminate()


def _collect(reader: "Connection", sample: Sample, process: "BaseProcess") -> SampleResult:
    with reader:
        try:
            result: SampleResult | None = reader.recv()
        except EOFError:
            result = None
    process.join()
    return result or _failure(sample, f"its process ended with code {process.exitcode}; it may have run out of memory")


def _work(job: Job, describe: Describe, sample: Sample, writer: "Connection") -> None:
    # The table and each summary hold the warnings.
    logging.getLogger("plastoform").setLevel(logging.CRITICAL)
    try:
        result = sample_result(sample, job(sample))
    except (PlastoformError, OSError, MemoryError) as error:
        result = _failure(sample, describe(error))
    except KeyboardInterrupt:
        return
    except Exception as error:
        result = _failure(sample, f"a fault in Plastoform ({error!r}); run this sample alone to see where")
    writer.send(result)


def _failure(sample: Sample, message: str) -> SampleResult:
    return SampleResult(sample, "failed", failed_row(sample.name, message), error=message)
