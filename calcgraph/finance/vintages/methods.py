"""The ways to project a vintage past its last observation.

Each takes a triangle whose first `known` ages hold observations, and gives (vintages, ages) of
projections. Only the cells after a vintage's last observation mean anything. NaN is "cannot be projected".
"""

import numpy as np

from calcgraph.errors import refuse
from calcgraph.finance.arrays import Floats, ratio
from calcgraph.finance.vintages.triangle import Triangle, at_age, observed_mean

_TREND_POINTS = 3
_FIT_AGES = 3


def growth_factors(triangle: Triangle) -> Floats:
    """(ages - 1,): each mean over the one before it, among the vintages observed at both ages."""
    both = triangle.observed[:, 1:] & triangle.observed[:, :-1]
    before, after = (
        np.where(both, part, 0.0).sum(axis=0) for part in (triangle.rates[:, :-1], triangle.rates[:, 1:])
    )
    return ratio(after, before, np.nan)


def by_growth(triangle: Triangle, known: int) -> Floats:
    """Past the data, the last growth rate goes on."""
    factors, rates, last = growth_factors(triangle), triangle.rates.copy(), triangle.last
    for age in range(1, len(triangle.ages)):
        rates[last < age, age] = rates[last < age, age - 1] * factors[min(age, known - 1) - 1]
    return rates


def loss_curve(triangle: Triangle, known: int) -> Floats:
    """(ages,): the mean increments added up. Past the data, they follow their trend down to zero."""
    deltas = observed_mean(np.diff(triangle.rates, axis=1, prepend=0.0))
    if np.isnan(deltas[:known]).any():
        age = triangle.ages[np.isnan(deltas).argmax()]
        raise refuse(f"no vintage is observed both at age {age:g} and just before", "fill in the gap")
    if known < len(deltas):
        recent = deltas[:known][-_TREND_POINTS:]
        slope = min((recent[-1] - recent[0]) / (len(recent) - 1), 0.0)
        deltas[known:] = np.maximum(recent[-1] + slope * np.arange(1, len(deltas) - known + 1), 0.0)
    return np.cumsum(deltas)


def by_delta(triangle: Triangle, known: int) -> Floats:
    curve = loss_curve(triangle, known)
    return np.outer(ratio(triangle.latest, curve[triangle.last], np.nan), curve)


def loss_to_liquidation(triangle: Triangle, pool_factors: Triangle) -> Floats:
    """(vintages,): losses to date over the share of the vintage that has been paid or lost."""
    curves = dict(zip(pool_factors.vintages, pool_factors.rates, strict=True))
    factors = []
    for name, age in zip(triangle.vintages, triangle.history, strict=True):
        curve = curves.get(name, np.full(len(pool_factors.ages), np.nan))
        # A vintage that has paid off needs no later factor.
        paid_off = (curve[pool_factors.ages <= age] == 0).any()
        factors.append(0.0 if paid_off else at_age(pool_factors.ages, curve, age, 1.0))
        if np.isnan(factors[-1]):
            what = f"the vintage {name} has no pool factor at its last age, {age:g}"
            raise refuse(what, "add it, or leave the vintage out")
    return ratio(triangle.latest, 1 - np.array(factors), np.nan)


def towards(triangle: Triangle, known: int, ultimate: Floats) -> Floats:
    """Spreads what each vintage has still to lose along the rest of the loss curve."""
    curve = loss_curve(triangle, known)
    reached = curve[triangle.last][:, None]
    shares = ratio(curve - reached, curve[-1] - reached, 1.0)
    return np.asarray(triangle.latest[:, None] + (ultimate - triangle.latest)[:, None] * shares)


def by_fit(triangle: Triangle, known: int) -> Floats:
    """Least squares on `level * (exp(-b * exp(-c * age)) - exp(-b))`, with a level for each vintage."""
    from scipy.optimize import least_squares

    if np.count_nonzero(triangle.ages[:known]) < _FIT_AGES:
        raise refuse(f"a curve cannot be fitted to fewer than {_FIT_AGES} ages", "use another method")
    seen, rates = triangle.observed, np.nan_to_num(triangle.rates)
    time, size = triangle.ages / triangle.ages[known - 1], np.abs(rates).max() or 1.0

    def curve_and_levels(logs: Floats) -> tuple[Floats, Floats]:
        b, c = np.exp(logs)
        curve = np.exp(-b) * np.expm1(-b * np.expm1(-c * time))
        curve /= curve[known - 1]
        return curve, ratio(rates @ curve, seen @ curve**2, np.nan)

    def misses(logs: Floats) -> Floats:
        curve, levels = curve_and_levels(logs)
        return np.asarray((np.outer(np.nan_to_num(levels), curve) - rates)[seen] / size)

    starts = [np.log([b, c]) for b in (0.1, 1, 3, 10) for c in (0.3, 1, 3, 10)]
    start = min(starts, key=lambda logs: float(np.square(misses(logs)).sum()))
    curve, levels = curve_and_levels(least_squares(misses, start, bounds=(-8, 5), gtol=1e-12).x)
    return np.asarray(triangle.latest[:, None] + levels[:, None] * (curve - curve[triangle.last][:, None]))
