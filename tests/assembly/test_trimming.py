import numpy as np
import pytest

from assembly.samples import GENOME, needs
from assembly.simulation import short_pairs
from plastoform.assembly.read_store import Reads
from plastoform.assembly.trimming import Trimmer, damaged_bases
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.spelling import reverse_complement

FRAGMENT = GENOME[1000:1400]
FIRST, SECOND = FRAGMENT[:150], reverse_complement(FRAGMENT)[:150]


def trimmed(tmp_path, reads, qualities=(), paired=True):
    given = Reads.of([read.encode() for read in reads], paired=paired, qualities=[row.encode() for row in qualities])
    return [(block.paired, [read.decode() for read in block.sequences()]) for block in Trimmer(tmp_path).trim([given])]


@needs("fastp")
def test_mates_that_read_into_the_adapter_become_their_fragment(tmp_path):
    strands = (FRAGMENT[:90], reverse_complement(FRAGMENT[:90]))
    reads = [(strand + adapter + "G" * 60)[:150] for strand, adapter in zip(strands, ASSEMBLY.adapters, strict=True)]
    assert trimmed(tmp_path, reads) == [(False, [FRAGMENT[:90]])]


@needs("fastp")
def test_poly_g_tails_and_poor_ends_are_cut(tmp_path):
    ((_, (first, second)),) = trimmed(tmp_path, [FIRST[:100] + "G" * 50, SECOND], ["I" * 150, "I" * 120 + "#" * 30])
    assert FIRST.startswith(first)
    assert 90 <= len(first) <= 100
    assert SECOND.startswith(second)
    assert 115 <= len(second) <= 122


@needs("fastp")
@pytest.mark.parametrize("adapter", [ASSEMBLY.adapters[0], ASSEMBLY.single_read_adapter])
def test_single_reads_lose_their_adapters(tmp_path, adapter):
    assert trimmed(tmp_path, [FIRST[:80] + adapter + "ACGTTGCA"], paired=False) == [(False, [FIRST[:80]])]


def test_without_fastp_duplicates_still_go_and_the_user_is_told(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("PATH", str(tmp_path))
    other = GENOME[5000:5150]
    assert trimmed(tmp_path, [FIRST, SECOND, FIRST, SECOND, FIRST, other]) == [(True, [FIRST, SECOND, FIRST, other])]
    assert "apt install fastp" in caplog.text


@pytest.mark.parametrize(("rate", "bases"), [(0, 0), (0.3, 2)])
def test_damage_is_measured_and_a_preferred_first_base_is_not_taken_for_it(rate, bases):
    rng = np.random.default_rng(1)
    reads = [first for first, _ in short_pairs(rng, [GENOME[:20000]], 200, length=70)]
    reads = [read for read in reads if read[0] == "T" or rng.random() < 0.5]
    damaged = [
        "".join("T" if base == "C" and rng.random() < rate * 0.2**at else base for at, base in enumerate(read[:9]))
        + read[9:]
        for read in reads
    ]
    assert damaged_bases([read.encode() for read in damaged]) == bases
