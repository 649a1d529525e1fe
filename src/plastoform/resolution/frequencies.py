"""The shares of forms in a sample, by maximum likelihood, with profile likelihood intervals.

A read starts anywhere on a molecule with equal chance. So its chance under a form is the number of places at which
it fits, over the form's length. That weighs a read that fits several forms, and a form that gives more reads a
chance to show it, without a further correction.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.model.parameters.mapping import FREQUENCIES

Floats: TypeAlias = NDArray[np.float64]

DROP = 1.9207
"""Half the 95 % point of chi-squared with one degree of freedom."""
DROP_AT_EDGE = 2.9957
"""Chi-squared fails when the estimate is 0 or 1. Minus ln 0.05 gives the exact one-sided bound: the rule of three."""
BISECTIONS = 14
"""Enough for four decimals."""
FINE_GAP, COARSE_GAP, MAX_ROUNDS = 1e-7, 2e-3, 3000
"""EM stops when the log likelihood is provably this close to its maximum: for the estimate, and for the bounds."""


@dataclass(frozen=True)
class Share:
    """The joint share of some forms that no read tells apart."""

    forms: tuple[int, ...]
    frequency: float | None
    """None if the reads fit many shares equally well."""
    interval: tuple[float, float] | None


@dataclass(frozen=True)
class _Likelihood:
    """Rows are kinds of read and columns are groups of forms. Its arguments hold one mixture in each row."""

    chances: Floats
    counts: Floats

    def __call__(self, mixtures: Floats) -> Floats:
        logs: Floats = np.log((mixtures @ self.chances.T).clip(1e-300)) @ self.counts
        return logs

    def maximised(self, mixtures: Floats, free: NDArray[np.bool_], gap: float) -> Floats:
        """EM on the free shares of each mixture."""
        # What all forms explain alike is left out of the E step, else it would slow EM to a crawl.
        telling = self.chances - self.chances.min(axis=1, keepdims=True)
        mixtures = mixtures.copy()
        active = np.arange(len(mixtures))
        for _ in range(MAX_ROUNDS):
            movable = mixtures[active] * free[active]
            slopes = (self.counts / (mixtures[active] @ self.chances.T).clip(1e-300)) @ telling * free[active]
            mass, claimed = movable.sum(axis=1), (movable * slopes).sum(axis=1)
            going = (mass * slopes.max(axis=1) - claimed > gap) & (claimed > 0)
            if not going.any():
                break
            active, scale = active[going], (mass[going] / claimed[going])[:, None]
            mixtures[active] = np.where(free[active], (movable * slopes)[going] * scale, mixtures[active])
        return mixtures

    def best(self) -> Floats:
        even = np.full((1, self.chances.shape[1]), 1 / self.chances.shape[1])
        return self.maximised(even, even > 0, FINE_GAP)

    def bounds(self, best: Floats, drops: Floats, lengths: Floats) -> Floats:
        """The lowest and the highest share of molecules of each group at which the likelihood has fallen so far."""
        size = len(lengths)
        held = np.tile(np.eye(size, dtype=np.bool_), (2, 1))
        floor = self(best) - np.tile(drops, 2)
        inside, outside = np.tile(best[0], 2), np.repeat([0.0, 1.0], size)
        # EM cannot revive a share of 0, so every form starts with some.
        others = (best + 0.01 / size) * ~held
        others /= others.sum(axis=1, keepdims=True)
        for _ in range(BISECTIONS):
            middle = ((inside + outside) / 2)[:, None]
            mixtures = self.maximised(np.where(held, middle, others * (1 - middle)), ~held, COARSE_GAP)
            likely = self(mixtures) >= floor
            inside, outside = np.where(likely, middle[:, 0], inside), np.where(likely, outside, middle[:, 0])
        rest = mixtures * ~held + 1e-12 * others
        edges = np.where(held, outside[:, None], rest / rest.sum(axis=1, keepdims=True) * (1 - outside[:, None]))
        return _molecule_shares(edges, lengths)[held].reshape(2, size)


def estimate_shares(fits: Mapping[tuple[int, ...], int], lengths: Sequence[int]) -> list[Share]:
    """Group the forms that no read tells apart, and estimate each group's share of the molecules.

    `fits` counts the reads by the number of places at which they fit each form; each fits at least one.
    """
    kinds = sorted(fits)
    groups: dict[tuple[bool, ...], list[int]] = {}
    for form in range(len(lengths)):
        groups.setdefault(tuple(kind[form] > 0 for kind in kinds), []).append(form)
    members = [tuple(group) for group in groups.values()]
    if len(members) == 1:
        return [Share(members[0], None, None)]
    places = np.stack([np.array(kinds, np.float64)[:, group].mean(axis=1) for group in members], axis=1)
    sizes = np.array([np.mean([lengths[form] for form in group]) for group in members])
    counts = np.array([fits[kind] for kind in kinds], np.float64)
    clean, lenient = (
        _Likelihood(np.maximum(places, floor) * sizes.max() / sizes, counts)
        for floor in (0, FREQUENCIES.mistaken_reads)
    )
    best = clean.best()
    frequencies = _molecule_shares(best, sizes)[0]
    drops = np.where(np.minimum(frequencies, 1 - frequencies) < FREQUENCIES.edge, DROP_AT_EDGE, DROP)
    bounds = np.concatenate([clean.bounds(best, drops, sizes), lenient.bounds(lenient.best(), drops, sizes)])
    return [
        Share(group, None, None)
        if flat
        else Share(group, round(float(frequency), 4), (round(float(ends.min()), 4), round(float(ends.max()), 4)))
        for group, frequency, ends, flat in zip(
            members, frequencies, bounds.T, _undetermined(clean, best, places, sizes), strict=True
        )
    ]


def _molecule_shares(read_shares: Floats, lengths: Floats) -> Floats:
    molecules = read_shares / lengths
    shares: Floats = molecules / molecules.sum(axis=1, keepdims=True)
    return shares


def _undetermined(likelihood: _Likelihood, best: Floats, places: Floats, lengths: Floats) -> NDArray[np.bool_]:
    """Groups whose share the reads leave open, as when each read spans only one of two repeats."""
    known = np.vstack([places, np.ones(len(lengths))])
    loose: NDArray[np.bool_] = np.diag(np.linalg.pinv(known, rcond=1e-9) @ known) < 1 - 1e-6
    if loose.any():
        low, high = likelihood.bounds(best, np.full(len(lengths), FREQUENCIES.flat_drop), lengths)
        loose &= high - low > FREQUENCIES.flat_width
    return loose
