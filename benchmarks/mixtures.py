"""How well form-support recovers mixtures of the two flip-flop forms. Prints a Markdown table.

Each sample has about 500 informative long reads with 5 % errors.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from assembly.simulation import long_reads, write_reads  # noqa: E402
from plastoform.io.graph_reader import read_graph  # noqa: E402
from plastoform.model.layout import form_sequence  # noqa: E402
from plastoform.pipeline.plastome import assemble_graph  # noqa: E402
from plastoform.pipeline.read_support import count_form_support  # noqa: E402

GENOMES = {"toy": ("reads/tiny.gfa", 9000, 1150), "arabidopsis": ("arabidopsis.gfa", 45000, 2050)}
"""The graph, the mean read length, and the number of reads of which about 500 span a repeat."""
SHARES = (0.5, 0.7, 0.95, 1.0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--genome", choices=GENOMES, default="toy")
    parser.add_argument("--samples", type=int, default=20, help="of each mixture")
    options = parser.parse_args()
    graph, length, count = GENOMES[options.genome]
    document = assemble_graph(read_graph(str(ROOT / "test-data" / graph)))
    circles = [form_sequence(document, form) for form in document.forms]
    print("| Mixture | Informative reads | Mean estimate | Largest error | Within 0.05 | Interval covers | CPU (s) |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for number, share in enumerate(SHARES):
        rows = []
        for sample in range(options.samples):
            reads = long_reads(
                np.random.default_rng([number, sample]), circles, [share, 1 - share], count, length=length
            )
            with tempfile.TemporaryDirectory() as scratch:
                path = write_reads(Path(scratch, "reads.fasta"), reads)
                began = time.process_time()
                result = count_form_support(document, [path])
            low, high = result.forms[0].interval
            seconds = time.process_time() - began
            rows.append((result.support.informative, result.forms[0].frequency, low <= share <= high, seconds))
        informative, estimates, covered, seconds = np.array(rows).T
        errors = np.abs(estimates - share)
        print(
            f"| {100 * share:.0f}:{100 * (1 - share):.0f} | {informative.mean():.0f} | {estimates.mean():.3f}"
            f" | {errors.max():.3f} | {(errors <= 0.05).sum()} of {len(rows)} | {covered.sum():.0f} of {len(rows)}"
            f" | {seconds.mean():.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
