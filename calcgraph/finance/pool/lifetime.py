"""Runoff when defaults are a lifetime figure spread by a timing curve.

Under one prepayment speed and timing curve, a line's balance in any month is
`max(0, intact - cumulative_default * erosion)`, and neither term depends on the lifetime figure. With
the lines sorted by the figure that exhausts them, the pool's total for any figure is a look-up in two
running sums. That equals a loan-by-loan projection, at a cost that does not grow with paths times loans.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from calcgraph.finance.arrays import Floats, distinct_columns, ratio
from calcgraph.finance.pool.flows import Runoff
from calcgraph.finance.pool.gauges import Gauges
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.stress import Stress, by_month

_KEPT_LINE_MONTHS = 5_000_000
"""Over all the scenarios kept for one pool. A line-month takes about 100 bytes."""
_ROUNDING = 1e-13


@dataclass(frozen=True, eq=False)
class _Totals:
    """Weighted sums of `max(0, intact - figure * erosion)` over the lines, for any figure."""

    limits: Floats
    """Minus the figure that exhausts each line, rising: (lines,)."""
    sums: Floats
    """Running sums of intact and of erosion in that order: (2, weights, lines + 1)."""

    def at(self, figures: Floats) -> Floats:
        """(weights, figures)"""
        intact, erosion = self.sums[:, :, np.searchsorted(self.limits, -figures)]
        return np.asarray(np.maximum(intact - figures * erosion, 0))


@dataclass(frozen=True, eq=False)
class _Month:
    paying: _Totals
    """The balance left after the month's defaults, its scheduled principal, its interest, and gauges."""
    closing: _Totals
    has_defaults: bool


def run_off_lifetime(
    lines: Lines, stress: Stress, gauges: Gauges, figure: Floats, shares: Floats
) -> tuple[Runoff, dict[str, Floats]]:
    """The runoff, whose prepayments include terminations at a monthly rate, and each gauge.

    `figure` is (1, paths or 1). `shares` is each month's part of it: (the lines' months, paths or 1).
    """
    months, paths = lines.months, stress.paths
    figures = np.broadcast_to(figure[0], paths).copy()
    carried = np.broadcast_to(by_month(stress.carry_unplaced, 1)[0] > 0, paths)
    curves = [shares, stress.speeds(months), by_month(stress.termination_rate, months)]
    first, scenario = distinct_columns(curves, paths)
    shares, speeds, terminating = (np.broadcast_to(curve, (months, paths)) for curve in curves)

    of_paying, of_closing = list(gauges.paying(lines, 0)), list(gauges.closing(lines, 0))
    totals = np.zeros((4 + len(of_paying) + len(of_closing), months, paths))
    for number, path in enumerate(first):
        members = np.flatnonzero(scenario == number)
        own = np.stack([shares[:, path], speeds[:, path], terminating[:, path]], axis=1)
        raising = members[carried[members]]
        tables = _scenario(lines, stress, gauges, own, read_twice=bool(raising.size))
        if raising.size:
            figures[raising] = tables.raised(figures[raising])
        own = figures[members]
        rows = [np.concatenate([month.paying.at(own), month.closing.at(own)]) for month in tables.months]
        totals[:, :, members] = np.stack(rows, axis=1)
    names = ("paying", "scheduled", "interest", *of_paying, "closing", *of_closing)
    gauged = dict(zip(names, totals, strict=True))
    paying, scheduled, interest, closing = map(gauged.pop, ("paying", "scheduled", "interest", "closing"))

    # Differences of large sums leave dust, which must not show as a flow that the stress rules out.
    initial = lines.initial_balance
    opening = np.concatenate([np.full((1, paths), initial), closing[:-1]])
    defaults = np.clip(opening - paying, 0, figures * initial * shares)
    leaving = (speeds > 0) | (terminating > 0)
    prepayments = np.where(leaving, np.maximum(paying - scheduled - closing, 0), 0.0)
    return Runoff(closing, defaults, prepayments, scheduled, interest), gauged


@dataclass(frozen=True, eq=False)
class _Scenario:
    """The tables of one speed and timing curve."""

    months: Iterable[_Month]
    initial_balance: float

    @cached_property
    def _taking(self) -> tuple[Floats, Floats]:
        """The share of the pool that defaults at each figure that exhausts a line, and those figures, rising.

        Between two such figures the share is linear: the opening balances less those still paying.
        """
        months = list(self.months)
        opening = [(1, before.closing) for before, month in pairwise(months) if month.has_defaults]
        signed = [
            (-1, month.paying) for month in months if month.has_defaults or month is months[0]
        ] + opening
        limits = np.concatenate([totals.limits for _, totals in signed])
        parts = np.concatenate([sign * np.diff(totals.sums[:, 0]) for sign, totals in signed], axis=1)
        order = np.argsort(limits, kind="stable")
        intact, erosion = np.cumsum(parts[:, order], axis=1)
        figures = -limits[order]
        exhausting = np.flatnonzero(np.isfinite(figures) & (figures > 0))[::-1]
        figures = figures[exhausting]
        taken = 1 + (intact[exhausting] - figures * erosion[exhausting]) / self.initial_balance
        taken = np.maximum.accumulate(np.append(0, taken))
        full = np.searchsorted(taken, taken[-1] - _ROUNDING) + 1
        return taken[:full], np.append(0, figures)[:full]

    def raised(self, asked: Floats) -> Floats:
        """The figures under which the pool takes what was asked, or all that it can: (paths,)."""
        return np.maximum(np.interp(asked, *self._taking), asked)


def _scenario(lines: Lines, stress: Stress, gauges: Gauges, curves: Floats, read_twice: bool) -> _Scenario:
    """`curves` holds the share of defaults, the speed and the termination rate: (months, 3).

    Tables that there is no room to keep are made a month at a time, unless they will be read twice.
    """
    kept: dict[object, _Scenario] = lines.memo.setdefault("lifetime", {})
    key = (stress.abs_speed is None, gauges, curves.tobytes())
    if key in kept:
        return kept[key]
    months = _months(lines, stress, gauges, curves)
    if (len(kept) + 1) * (lines.remaining_term + 10).sum() <= _KEPT_LINE_MONTHS:
        return kept.setdefault(key, _Scenario(tuple(months), lines.initial_balance))
    return _Scenario(tuple(months) if read_twice else months, lines.initial_balance)


def _months(lines: Lines, stress: Stress, gauges: Gauges, curves: Floats) -> Iterator[_Month]:
    """Lines come longest first, so those still running are always the first so many."""
    intact, erosion, scheduled = lines.balance, np.zeros_like(lines.balance), lines.balance
    for month, (share, speed, terminating) in enumerate(curves):
        running = slice(np.count_nonzero(lines.remaining_term > month))
        intact, erosion, opening = intact[running], erosion[running], scheduled[running]
        scheduled = lines.scheduled_balance(month + 1)[running]
        kept = np.minimum(ratio(scheduled, opening), 1)
        defaulting = lines.balance[running] * share
        weights = [ratio(amounts[running], opening) for amounts in gauges.paying(lines, month).values()]
        paying = _totals(intact, erosion + defaulting, 1 - kept, lines.rate[running] / 12, *weights)
        staying = 1 - stress.prepaid_share(speed, lines.age[running] + month + 1)
        kept = kept * (1 - terminating)
        intact, erosion = intact * staying * kept, (erosion * staying + defaulting) * kept
        weights = [ratio(amounts[running], scheduled) for amounts in gauges.closing(lines, month).values()]
        yield _Month(paying, _totals(intact, erosion, *weights), bool(share))


def _totals(intact: Floats, erosion: Floats, *weights: Floats) -> _Totals:
    """The plain total, then one for each of `weights`. All are (lines,)."""
    limits = -ratio(intact, erosion, np.inf)
    order = np.argsort(limits)
    sums = np.zeros((2, 1 + len(weights), len(order) + 1))
    sums[0, 0, 1:], sums[1, 0, 1:] = intact[order], erosion[order]
    for row, weight in enumerate(weights, 1):
        np.multiply(sums[:, 0, 1:], weight[order], out=sums[:, row, 1:])
    return _Totals(limits[order], np.cumsum(sums, axis=2, out=sums))
