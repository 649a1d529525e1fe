"""Decide each place where reads differ from the genome: an edit, an undecided place, a minor allele, or nothing."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import edlib
from msgspec.structs import replace

from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import Allele, Doubt
from plastoform.polishing.pileup import Pileup, Vote, shared_windows

_RIVALS = 3
"""The commonest other alleles of a window that are weighed against the genome's."""
_MEDOID_CANDIDATES = 12


@dataclass
class Calls:
    """On the coordinates of the sequence that was piled up, in order."""

    edits: list[Allele] = field(default_factory=list)
    undecided: list[Allele] = field(default_factory=list)
    minor_alleles: list[Allele] = field(default_factory=list)


def call_variants(pileups: Sequence[Pileup], median_depth: float, parameters: PolishingParameters) -> Calls:
    """Accurate reads decide wherever there are enough of them, and noisy reads only elsewhere."""
    calls, size = Calls(), len(pileups[0].record.sequence)
    noisy = [pileup for pileup in pileups if pileup.placement.noisy]
    accurate = [pileup for pileup in pileups if not pileup.placement.noisy]
    sure_length = min((pileup.longest_sure_homopolymer for pileup in noisy), default=0)
    for start, end, old in shared_windows(pileups):
        votes = [vote for pileup in accurate for vote in pileup.votes(start, end)]
        is_noisy = bool(noisy) and 0.5 ** len(votes) > parameters.edit_chance
        if is_noisy:
            votes += [vote for pileup in noisy for vote in pileup.votes(start, end)]
        window = _Window(old, votes, sure_length if is_noisy else None, median_depth, parameters)
        rivals = window.rivals()
        if winner := next(filter(None, map(window.winning_tally, rivals)), None):
            calls.edits += _variants(start, size, winner, None)
        elif rivals:
            tally = _Tally.of(old, rivals[0], [vote for vote in votes if vote.placed])
            if doubt := window.doubt(tally):
                calls.undecided += _variants(start, size, tally, doubt)
            elif window.is_minor_allele(tally):
                calls.minor_alleles += _variants(start, size, tally, None)
    for variants in (calls.edits, calls.undecided, calls.minor_alleles):
        variants.sort(key=lambda variant: (variant.start, variant.end))
    calls.minor_alleles = _with_clusters_marked(calls.minor_alleles, parameters.cluster_distance)
    return calls


def _with_clusters_marked(variants: list[Allele], reach: int) -> list[Allele]:
    close = [False, *(second.start - first.end <= reach for first, second in pairwise(variants)), False]
    return [replace(variant, clustered=close[index] or close[index + 1]) for index, variant in enumerate(variants)]


def _common_prefix(first: Sequence[object], second: Sequence[object]) -> int:
    unequal = (at for at, (one, other) in enumerate(zip(first, second, strict=False)) if one != other)
    return next(unequal, min(len(first), len(second)))


@lru_cache(maxsize=4096)
def _distance(first: bytes, second: bytes) -> int:
    return int(edlib.align(first, second)["editDistance"]) if first and second else len(first + second)


@dataclass(frozen=True)
class _Tally:
    """Each read counts for the nearer of two alleles, so that its own errors do not cost it its vote."""

    old: bytes
    new: bytes
    old_reads: int
    new_by_strand: tuple[int, int]
    all_by_strand: tuple[int, int]

    @classmethod
    def of(cls, old: bytes, new: bytes, votes: Sequence[Vote]) -> "_Tally":
        old_reads, new_reads, reads = 0, [0, 0], [0, 0]
        for (allele, forward), count in Counter(vote[:2] for vote in votes).items():
            lead = _distance(allele, old) - _distance(allele, new)
            old_reads += count * (lead < 0)
            new_reads[forward] += count * (lead > 0)
            reads[forward] += count
        return cls(old, new, old_reads, (new_reads[0], new_reads[1]), (reads[0], reads[1]))

    @property
    def new_reads(self) -> int:
        return sum(self.new_by_strand)

    @property
    def share(self) -> float:
        return self.new_reads / max(self.old_reads + self.new_reads, 1)

    @property
    def strand_shares(self) -> list[float]:
        return [new / max(reads, 1) for new, reads in zip(self.new_by_strand, self.all_by_strand, strict=True)]

    @property
    def strand_bias(self) -> float:
        """The difference between the strands' shares, in standard errors."""
        if not min(self.all_by_strand):
            return 0.0
        share = self.new_reads / sum(self.all_by_strand)
        variance = share * (1 - share) * sum(1 / reads for reads in self.all_by_strand)
        return abs(self.strand_shares[0] - self.strand_shares[1]) / math.sqrt(variance) if variance else 0.0

    @property
    def tract(self) -> bytes:
        """The homopolymer or tandem repeat in whose length alone the alleles differ, as the longer has it."""
        short, long = sorted((self.old, self.new), key=len)
        prefix, suffix = _common_prefix(short, long), _common_prefix(short[::-1], long[::-1])
        indel = len(long) - len(short)
        return long[len(short) - suffix : prefix + indel] if 0 < indel <= prefix + suffix - len(short) else b""


def chance_of_at_most(count: int, trials: int, share: float) -> float:
    """The lower tail of the binomial distribution."""
    ways = math.lgamma(trials + 1)
    return sum(
        math.exp(
            ways
            - math.lgamma(hits + 1)
            - math.lgamma(trials - hits + 1)
            + hits * math.log(share)
            + (trials - hits) * math.log1p(-share)
        )
        for hits in range(count + 1)
    )


@dataclass(frozen=True)
class _Window:
    old: bytes
    votes: list[Vote]
    sure_homopolymer: int | None
    """The longest that noisy reads measure well. None if the reads are accurate."""
    median_depth: float
    parameters: PolishingParameters

    def rivals(self) -> list[bytes]:
        counts = Counter(vote.allele for vote in self.votes)
        own = counts.pop(self.old, 0)
        ranked = sorted(counts, key=lambda allele: (-counts[allele], allele))
        if not ranked or (self._noisy and counts[ranked[0]] < self.parameters.noisy_minor_share * own):
            return []
        if _RIVALS * max(own, counts[ranked[0]]) < len(self.votes):
            # In a long window few noisy reads agree. The most central one is a step towards the truth.
            ranked = ranked[:_MEDOID_CANDIDATES]
            ranked.sort(key=lambda rival: sum(count * _distance(allele, rival) for allele, count in counts.items()))
        return [ranked[0], *(allele for allele in ranked[1:_RIVALS] if counts[allele] > own)]

    @property
    def _noisy(self) -> bool:
        return self.sure_homopolymer is not None

    def winning_tally(self, new: bytes) -> _Tally | None:
        """The counts by which this allele replaces the genome's, if it does."""
        parameters = self.parameters
        copies = sorted(vote.copies for vote in self.votes)[len(self.votes) // 2]
        pile = _Tally.of(self.old, new, self.votes)
        if copies > 1:
            own = _Tally.of(self.old, new, [vote for vote in self.votes if vote.anchored])
            fewer, reads = min(own.old_reads, own.new_reads), own.old_reads + own.new_reads
            clear = max(own.share, 1 - own.share) >= parameters.own_copy_share
            if clear and chance_of_at_most(fewer, reads, 0.5) <= parameters.strict_edit_chance:
                if own.share < 0.5:
                    return None
                if self._is_no_read_error(own):
                    return own
        # One copy in several, or one of two plants, would give the present allele this share of the pile.
        expected = 1 / max(copies, 2)
        chance = chance_of_at_most(pile.old_reads, pile.old_reads + pile.new_reads, expected)
        wins = (
            1 - pile.share <= 2 * expected * (1 - parameters.edit_share)
            and chance <= (parameters.strict_edit_chance if copies > 1 or self._noisy else parameters.edit_chance)
            and pile.old_reads < max(parameters.kept_depth_share * self.median_depth * copies, 1)
        )
        return pile if wins and self._is_no_read_error(pile) else None

    def _is_no_read_error(self, tally: _Tally) -> bool:
        return not self._strands_disagree(tally) and not self._is_unsure_homopolymer(tally)

    def _strands_disagree(self, tally: _Tally) -> bool:
        return any(
            share <= 0.5 if reads >= self.parameters.strand_reads else self._noisy
            for share, reads in zip(tally.strand_shares, tally.all_by_strand, strict=True)
        )

    def _is_unsure_homopolymer(self, tally: _Tally) -> bool:
        """The reads' bias is known for the genome's lengths, so it is the present length that must be a sure one."""
        if self.sure_homopolymer is None or len(set(tally.tract)) != 1:
            return False
        return len(tally.tract) - max(len(tally.new) - len(tally.old), 0) > self.sure_homopolymer

    def doubt(self, tally: _Tally) -> Doubt | None:
        parameters = self.parameters
        if tally.strand_bias >= parameters.strand_bias and max(tally.strand_shares) >= parameters.undecided_share:
            return "one-strand"
        if tally.share < parameters.undecided_share or tally.new_reads < 2:
            return None
        if tally.new_reads <= parameters.minor_reads:
            return "few-reads" if tally.share >= 0.5 else None
        if tally.share >= parameters.edit_share and 0.5**tally.new_reads > parameters.strict_edit_chance:
            return "few-reads"
        if len(tally.tract) >= parameters.slippage_tract:
            return "repeat-length"
        return "one-strand" if tally.share >= parameters.edit_share and self._strands_disagree(tally) else "split"

    def is_minor_allele(self, tally: _Tally) -> bool:
        parameters = self.parameters
        slips = len(tally.tract) >= parameters.slippage_tract
        return (
            not (slips and self._noisy)
            and tally.share >= (parameters.noisy_minor_share if slips or self._noisy else parameters.minor_share)
            and tally.new_reads >= parameters.minor_reads
            and min(tally.new_by_strand) > 0
            and tally.strand_bias < parameters.strand_bias
        )


def _variants(start: int, size: int, tally: _Tally, doubt: Doubt | None) -> Iterator[Allele]:
    """The differences between a window's two alleles, with none across the origin."""
    for offset, old, new in differences(tally.old.decode(), tally.new.decode()):
        position = start + offset
        position = position if position == size and not old else position % size
        inside = size - position
        if len(old) > inside:
            yield Allele(0, old[inside:], new[inside:], tally.old_reads, tally.new_reads, doubt)
            old, new = old[:inside], new[:inside]
        yield Allele(position, old, new, tally.old_reads, tally.new_reads, doubt)


def differences(old: str, new: str) -> list[tuple[int, str, str]]:
    """Single substitutions where they explain it best; otherwise one replacement, as short and far left as can be."""
    suffix = _common_prefix(old[::-1], new[::-1])
    old, new = old[: len(old) - suffix], new[: len(new) - suffix]
    prefix = _common_prefix(old, new)
    old, new = old[prefix:], new[prefix:]
    if len(old) == len(new):
        changed = [(prefix + at, *pair) for at, pair in enumerate(zip(old, new, strict=True)) if pair[0] != pair[1]]
        if len(changed) <= _distance(old.encode(), new.encode()) and "NN" not in old:
            return changed
    return [(prefix, old, new)]
