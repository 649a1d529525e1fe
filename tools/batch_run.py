"""The run of many samples that gfa-to-plastome and reads-to-plastome share."""

import argparse
import logging
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from tqdm import tqdm
from tqdm.contrib.logging import logging_redirect_tqdm

from plastoform.export.summary import samples_table
from plastoform.model.document import Document
from plastoform.pipeline.batch import FASTA, TABLE, Sample, SampleResult, run_samples

from .command import describe_error, describe_with_traceback, emit

log = logging.getLogger("plastoform")


def run_and_collect(
    options: argparse.Namespace,
    samples: Sequence[Sample],
    run: Callable[[Sample], Document],
    finished: Mapping[Sample, SampleResult],
) -> Counter[str]:
    """Run the samples that are not finished, write one FASTA and one table of all, and count the statuses."""
    folder = Path(options.out_dir)
    folder.mkdir(parents=True, exist_ok=True)
    results = dict(finished)
    waiting = [sample for sample in samples if sample not in results]
    coming = run_samples(waiting, run, describe_with_traceback if options.debug else describe_error, options.jobs)
    with logging_redirect_tqdm([log]):
        for result in tqdm(coming, total=len(waiting), unit="sample", leave=False, disable=options.quiet or None):
            results[result.sample] = result
            if result.error:
                log.error("error: %s: %s", result.sample.name, result.error)
            else:
                log.info("%s: %s", result.sample.name, result.status)
    ordered = [results[sample] for sample in samples]
    fasta, table = "".join(result.fasta for result in ordered), samples_table(result.row for result in ordered)
    emit({str(folder / FASTA): fasta, str(folder / TABLE): table})
    statuses = Counter(result.status for result in ordered)
    log.info("%s; see %s", ", ".join(f"{count} {status}" for status, count in sorted(statuses.items())), folder / TABLE)
    return statuses
