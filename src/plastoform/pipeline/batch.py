"""Many graphs, each in a process of its own, so that none can stop the others."""

import logging
import multiprocessing
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import TypeAlias, cast

from plastoform.errors import PlastoformError
from plastoform.export.form_files import answer, forms_fasta
from plastoform.export.summary import SampleRow, failed_row, sample_row
from plastoform.io.names import file_name, sample_name
from plastoform.model.document import Document

TABLE = "samples.tsv"
FASTA = "plastomes.fasta"


@dataclass(frozen=True)
class Sample:
    name: str
    path: str
    folder: Path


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
    context = multiprocessing.get_context("forkserver")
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
            for ready in cast(list[Connection], wait(list(running))):
                yield _collect(ready, *running.pop(ready))
    finally:
        for _, unfinished in running.values():
            unfinished.terminate()


def _collect(reader: Connection, sample: Sample, process: BaseProcess) -> SampleResult:
    with reader:
        try:
            result: SampleResult | None = reader.recv()
        except EOFError:
            result = None
    process.join()
    return result or _failure(sample, f"its process ended with code {process.exitcode}; it may have run out of memory")


def _work(job: Job, describe: Describe, sample: Sample, writer: Connection) -> None:
    # The table and each summary hold the warnings.
    logging.getLogger("plastoform").setLevel(logging.CRITICAL)
    try:
        document = job(sample)
        status = document.outcome.status if document.outcome else "failed"
        result = SampleResult(sample, status, sample_row(document), forms_fasta(document, answer(document)))
    except (PlastoformError, OSError, MemoryError) as error:
        result = _failure(sample, describe(error))
    except KeyboardInterrupt:
        return
    except Exception as error:
        result = _failure(sample, f"a fault in Plastoform ({error!r}); run this graph alone to see where")
    writer.send(result)


def _failure(sample: Sample, message: str) -> SampleResult:
    return SampleResult(sample, "failed", failed_row(sample.name, message), error=message)
