"""From raw reads to clean ones: duplicates, adapters, poly-G tails, poor ends, read-through, and damage.

fastp does the trimming, and corrects mates where they overlap. It is not asked to merge them: inside a tandem repeat
two mates overlap in several ways, and a wrong merger would pass for a read that spans the repeat.
"""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from plastoform.assembly.abundance import table_of_sequences
from plastoform.assembly.programs import Program
from plastoform.assembly.read_store import Reads
from plastoform.errors import PlastoformError
from plastoform.mapping.kmers import hash_kmers, other_strand
from plastoform.model.parameters.assembly import ASSEMBLY

log = logging.getLogger(__name__)

FASTP = Program("fastp", "fastp", "fastp")
READS_PER_BLOCK = 10_000
MAX_REMEMBERED_PAIRS = 2_000_000
"""Bounds the memory for duplicates at about 150 MB."""
_RAW = ("raw_1.fq", "raw_2.fq", "raw_single.fq")
_TRIMMED = ("trimmed_1.fq", "trimmed_2.fq", "trimmed_single.fq", "trimmed_orphans.fq")


class Trimmer:
    """Trims one sample, in as many portions as are wanted."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._seen: set[int] = set()
        self.damaged_bases: int | None = None
        """The bases cut from each end of a read, measured in the first portion."""
        self.counts: Counter[str] = Counter()
        """Of `reads` and their `bases` as they came, and of `duplicate` and `read-through` pairs."""
        self.has_fastp = FASTP.installed
        if not self.has_fastp:
            log.warning("warning: adapters and poor ends stay on the reads, since %s", FASTP.absence)

    def trim(self, blocks: Iterable[Reads]) -> Iterator[Reads]:
        """Both mates of the pairs that come out have bases."""
        self._write(blocks)
        first, second, *singles = (self._folder / name for name in (self._run_fastp() if self.has_fastp else _RAW))
        if self.damaged_bases is None:
            reads = (read for path in (first, *singles) for block in _sequences(path) for read in block)
            self.damaged_bases = damaged_bases(list(islice(reads, ASSEMBLY.damage_reads)))
        for ones, twos in zip(_sequences(first), _sequences(second), strict=True):
            yield from self._finished(zip(ones, twos, strict=True))
        for reads_alone in (block for path in singles for block in _sequences(path)):
            yield from self._finished((read, b"") for read in reads_alone)
        for name in (*_RAW, *_TRIMMED):
            (self._folder / name).unlink(missing_ok=True)

    def _write(self, blocks: Iterable[Reads]) -> None:
        with ExitStack() as stack:
            first, second, single = (stack.enter_context(open(self._folder / name, "wb")) for name in _RAW)
            for block in blocks:
                reads = block.sequences()
                qualities = block.quality_lines() or [b"I" * len(read) for read in reads]
                records = [b"@r\n%b\n+\n%b\n" % record for record in zip(reads, qualities, strict=True)]
                self.counts.update(reads=sum(map(bool, reads)), bases=len(block.text.letters))
                for row in range(0, len(reads), block.mates):
                    if not (block.paired and reads[row] and reads[row + 1]):
                        single.writelines(records[at] for at in range(row, row + block.mates) if reads[at])
                    elif not self._is_duplicate(reads[row], reads[row + 1]):
                        first.write(records[row])
                        second.write(records[row + 1])

    def _is_duplicate(self, first: bytes, second: bytes) -> bool:
        """Only pairs are tested. Single reads start at the same base by chance, and more often in a repeat."""
        key = hash((first[: ASSEMBLY.duplicate_bases], second[: ASSEMBLY.duplicate_bases]))
        if key in self._seen:
            self.counts["duplicate"] += 1
            return True
        if len(self._seen) < MAX_REMEMBERED_PAIRS:
            self._seen.add(key)
        return False

    def _run_fastp(self) -> Sequence[str]:
        (self._folder / "adapters.fasta").write_text(f">nextera\n{ASSEMBLY.single_read_adapter}\n")
        # More threads may change the order of the reads. Its own search for duplicates takes a gigabyte.
        common = ["--thread", "1", "--dont_eval_duplication", "--disable_quality_filtering", "--trim_poly_g"]
        common += ["--cut_tail", "--cut_mean_quality", str(ASSEMBLY.min_quality), "-a", ASSEMBLY.adapters[0]]
        pairs = ["-i", _RAW[0], "-I", _RAW[1], "-o", _TRIMMED[0], "-O", _TRIMMED[1], "--correction"]
        pairs += ["--adapter_sequence_r2", ASSEMBLY.adapters[1], "--unpaired1", _TRIMMED[3], "--unpaired2", _TRIMMED[3]]
        singles = ["-i", _RAW[2], "-o", _TRIMMED[2], "--adapter_fasta", "adapters.fasta"]
        for name in _TRIMMED:
            (self._folder / name).write_bytes(b"")
        for files in (pairs, singles):
            if (self._folder / files[1]).stat().st_size and (fault := FASTP.run([*common, *files], self._folder)):
                raise PlastoformError(f"{fault}; check that TMPDIR has room, and that fastp is version 0.22 or later")
        return _TRIMMED

    def _finished(self, fragments: Iterable[tuple[bytes, bytes]]) -> Iterator[Reads]:
        """Without the damaged ends; and a fragment that both mates read whole as one read, so that it counts once."""
        cut = slice(self.damaged_bases, -self.damaged_bases if self.damaged_bases else None)
        pairs: list[bytes] = []
        singles = []
        for first, second in fragments:
            if second and _reads_through(first, second):
                self.counts["read-through"] += 1
                first, second = max(first, second, key=len), b""
            mates = [read for read in (first[cut], second[cut]) if len(read) >= ASSEMBLY.min_read]
            if len(mates) == 2:
                pairs += mates
            else:
                singles += mates
        yield from (Reads.of(reads, paired=reads is pairs) for reads in (pairs, singles) if reads)


def _sequences(fastq: Path) -> Iterator[list[bytes]]:
    with open(fastq, "rb") as lines:
        while block := [line[:-1] for line in islice(lines, 1, 4 * READS_PER_BLOCK, 4)]:
            yield block


def _reads_through(first: bytes, second: bytes) -> bool:
    """Whether one mate ends with the base at which the other starts."""
    size = ASSEMBLY.read_through_bases
    return first.endswith(other_strand(second[:size])) or second.endswith(other_strand(first[:size]))


def damaged_bases(reads: Sequence[bytes]) -> int:
    """The number of leading positions at which C is often read as T, as in old DNA.

    The inner k-mers of one half of the reads stand for the genome. A read of the other half shows damage if it matches
    them only once its T is made a C. Counting bases would not do, since many kits prefer some bases at the start.
    """
    size, most = ASSEMBLY.counted_kmer, ASSEMBLY.max_damaged_bases
    genome = table_of_sequences([read[most:-most] for read in reads[::2]], size)

    def matches(words: list[bytes]) -> int:
        return len(genome.find(hash_kmers(b"".join(words), size, slice(None, None, size)))[0])

    for position in range(most):
        words = [read[position : position + size] for read in reads[1::2] if len(read) >= most + size]
        intact = matches([word for word in words if word.startswith(b"C")])
        changed = matches([b"C" + word[1:] for word in words if word.startswith(b"T")])
        # One more than is seen by chance, so that a handful of reads proves nothing.
        if changed <= 1 + ASSEMBLY.max_damage * (intact + changed):
            return position
    return most
