"""Time scaffold-repeats and scaffold-sc as whole processes, beside khloraascaf. Prints Markdown tables.

Exits with 1 if a score is wrong or unproved, or a target is missed.
"""

import argparse
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from costs import measure
from repeats_design import write_instance

FRESH = [("ir_perfect", 200), ("ir_noisy", 20), ("ir_noisy", 200), ("dr_noisy", 200), ("ir_noisy", 2000)]
TIME_LIMIT = 120
"""For each of our tools, so that a benchmark always ends."""


@dataclass(frozen=True)
class Timing:
    score: int
    seconds: float
    megabytes: float
    hierarchy_seconds: float
    faults: list[str]


def run(tool: str, *arguments: object) -> tuple[float, float]:
    """Wall seconds and peak megabytes."""
    cost = measure(tool, "--quiet", *arguments)
    return cost.wall, cost.megabytes


def family_and_size(stem: Path) -> tuple[str, int]:
    family, _, size = stem.name.rpartition("_")
    return family, int(size)


def time_ours(stem: Path, scratch: Path) -> Timing:
    kind, size = stem.name[:2], family_and_size(stem)[1]
    instance, alone, both, last = (scratch / f"{name}.json" for name in ("instance", "alone", "both", "last"))
    tables = "--contigs", f"{stem}.contigs.tsv", "--links", f"{stem}.links.tsv"
    run("gfa-to-instance", *tables, "--starter", 0, "-o", instance)
    limit = "--time-limit", TIME_LIMIT
    seconds, megabytes = run("scaffold-repeats", instance, "--repeats", kind, *limit, "-o", alone)
    hierarchy = (
        run("scaffold-repeats", instance, *limit, "-o", both)[0] + run("scaffold-sc", both, *limit, "-o", last)[0]
    )
    for document in alone, last:
        run("verify-solution", document, "-o", scratch / "verified.json")
    first, final = (json.loads(document.read_text())["solutions"][0] for document in (alone, last))
    checks = {
        "below the planted score": first["scores"][kind] >= 2 * size - 1,
        "not proved": first["optimal"],
        "hierarchy not proved": final["optimal"],
        "over 2 s": size > 200 or seconds <= 2,
        "over 20 s or 1 GB": seconds <= 20 and megabytes <= 1024,
        "hierarchy over 15 s": size > 200 or hierarchy <= 15,
    }
    faults = [f"{stem.name}: {fault}" for fault, passed in checks.items() if not passed]
    return Timing(first["scores"][kind], seconds, megabytes, hierarchy, faults)


def time_peer(stem: Path, scratch: Path, python: Path, limit: float) -> str:
    tables = f"{stem}.contigs.tsv", f"{stem}.links.tsv"
    command = [python, "-m", "khloraascaf", *tables, "0", "--solver", "cbc", "--out-directory", scratch]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    started = time.monotonic()
    with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(scratch)}, start_new_session=True, **quiet) as peer:
        try:
            return "failed" if peer.wait(limit) else f"{time.monotonic() - started:.1f}"
        except subprocess.TimeoutExpired:
            return f"over {limit:g}"
        finally:
            if peer.poll() is None:
                os.killpg(peer.pid, signal.SIGKILL)


def single_instances(stems: list[Path], scratch: Path, options: argparse.Namespace) -> list[str]:
    print("| Instance | Score | Own kind, s | MB | Hierarchy, s | khloraascaf, s |\n" + "|---" * 6 + "|")
    faults, too_hard = [], set()
    for stem in sorted(stems, key=family_and_size):
        ours, family, peer = time_ours(stem, scratch), family_and_size(stem)[0], "not run"
        if options.peer and (options.peer_on_all or family not in too_hard):
            peer = time_peer(stem, scratch, options.peer.absolute(), options.peer_limit)
            too_hard |= {family} if peer.startswith("over") else set()
        cells = f"{ours.score} | {ours.seconds:.2f} | {ours.megabytes:.0f} | {ours.hierarchy_seconds:.2f} | {peer}"
        print(f"| `{stem.name}` | {cells} |", flush=True)
        faults += ours.faults
    return faults


def many_seeds(seeds: range, scratch: Path) -> list[str]:
    print(
        "\n| Design | Seeds | Own kind, median and most s | Most MB | Hierarchy, median and most s |\n"
        + "|---" * 5
        + "|"
    )
    faults = []
    for family, size in FRESH:
        chosen = seeds[: 3 if size > 200 else None]
        timings = [time_ours(write_instance(scratch, family, size, seed), scratch) for seed in chosen]
        alone, hierarchy = (
            f"{statistics.median(seconds):.2f}, {max(seconds):.2f}"
            for seconds in zip(*((timing.seconds, timing.hierarchy_seconds) for timing in timings), strict=True)
        )
        most = max(timing.megabytes for timing in timings)
        print(f"| `{family}_{size}` | {len(chosen)} | {alone} | {most:.0f} | {hierarchy} |", flush=True)
        faults += [f"{fault} (seed {seed})" for seed, run in zip(chosen, timings, strict=True) for fault in run.faults]
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=Path, help="a folder of tables such as ir_noisy_20.*.tsv (default: fresh)")
    parser.add_argument("--seed", type=int, default=1, help="the first seed of the fresh instances")
    parser.add_argument("--seeds", type=int, help="instead, sum up this many seeds of each design")
    parser.add_argument("--peer", type=Path, metavar="PYTHON", help="the Python of an environment with khloraascaf")
    parser.add_argument("--peer-limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--peer-on-all", action="store_true", help="also after it ran out of time on a smaller one")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if options.seeds:
            faults = many_seeds(range(options.seed, options.seed + options.seeds), scratch)
        elif options.instances:
            stems = [path.with_suffix("").with_suffix("") for path in options.instances.glob("*.contigs.tsv")]
            if not stems:
                parser.error(f"{options.instances} holds no *.contigs.tsv")
            faults = single_instances(stems, scratch, options)
        else:
            stems = [write_instance(scratch, family, size, options.seed) for family, size in FRESH]
            faults = single_instances(stems, scratch, options)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
