"""Runoff when defaults are a lifetime figure spread by a timing curve.

Under one prepayment speed and timing curve, a line's balance in any month is
`max(0, intact - cumulative_default * erosion)`, and neither term depends on the lifetime figure. With
the lines sorted by the figure that exhausts them, the pool's total for any figure is a look-up in two
running sums. That equals a loan-by-loan projection, at a cost that does not grow with paths times loans.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from calcgraph.finance.arrays import Floats, distinct_columns, ratio
from calcgraph.finance.pool.flows import Runoff
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.stress import Stress

_KEPT_LINE_MONTHS = 5_000_000
"""Over all the scenarios kept for one pool. A line-month takes 80 bytes."""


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
    """The balance left after the month's defaults, its scheduled principal, and its interest."""
    closing: _Totals


def run_off_lifetime(lines: Lines, stress: Stress, figure: Floats, timing: Floats) -> tuple[Runoff, Floats]:
    """The runoff, and the defaults that found no balance (paths,).

    `figure` is (1, paths or 1) and `timing` (any months, paths or 1).
    """
    months, paths = lines.months, stress.paths
    figures = np.broadcast_to(figure[0], paths)
    shares = np.zeros((months, timing.shape[1]))
    shares[: len(timing)] = (timing / timing.sum(axis=0))[:months]
    speeds = stress.speeds(months)
    first, scenario = distinct_columns([shares, speeds], paths)
    shares, speeds = np.broadcast_to(shares, (months, paths)), np.broadcast_to(speeds, (months, paths))

    totals = np.zeros((4, months, paths))
    for number, path in enumerate(first):
        members = np.flatnonzero(scenario == number)
        own, tables = figures[members], _tables(lines, stress, shares[:, path], speeds[:, path])
        rows = [np.concatenate([month.paying.at(own), month.closing.at(own)]) for month in tables]
        totals[:, :, members] = np.stack(rows, axis=1)
    paying, scheduled, interest, closing = totals

    # Differences of large sums leave dust, which must not show as a flow that the stress rules out.
    initial = lines.initial_balance
    opening = np.concatenate([np.full((1, paths), initial), closing[:-1]])
    defaults = np.clip(opening - paying, 0, figures * initial * shares)
    prepayments = np.where(speeds > 0, np.maximum(paying - scheduled - closing, 0), 0.0)
    unplaced = figures * initial - defaults.sum(axis=0)
    unplaced[unplaced < 1e-11 * initial] = 0
    return Runoff(closing, defaults, prepayments, scheduled, interest), unplaced


def _tables(lines: Lines, stress: Stress, shares: Floats, speeds: Floats) -> Iterable[_Month]:
    kept = lines.memo.setdefault("lifetime", {})
    key = (stress.abs_speed is None, shares.tobytes(), speeds.tobytes())
    if key not in kept and (len(kept) + 1) * (lines.remaining_term + 10).sum() <= _KEPT_LINE_MONTHS:
        kept[key] = tuple(_months(lines, stress, shares, speeds))
    return kept.get(key) or _months(lines, stress, shares, speeds)


def _months(lines: Lines, stress: Stress, shares: Floats, speeds: Floats) -> Iterator[_Month]:
    """Lines come longest first, so those still running are always the first so many."""
    intact, erosion, scheduled = lines.balance, np.zeros_like(lines.balance), lines.balance
    for month in range(lines.months):
        running = slice(np.count_nonzero(lines.remaining_term > month))
        intact, erosion, opening = intact[running], erosion[running], scheduled[running]
        scheduled = lines.scheduled_balance(month + 1)[running]
        kept = np.minimum(ratio(scheduled, opening), 1)
        defaulting = lines.balance[running] * shares[month]
        paying = _totals(intact, erosion + defaulting, 1 - kept, lines.rate[running] / 12)
        staying = 1 - stress.prepaid_share(speeds[month], lines.age[running] + month + 1)
        intact, erosion = intact * staying * kept, (erosion * staying + defaulting) * kept
        yield _Month(paying, _totals(intact, erosion))


def _totals(intact: Floats, erosion: Floats, *weights: Floats) -> _Totals:
    """The plain total, then one for each of `weights`. All are (lines,)."""
    limits = -ratio(intact, erosion, np.inf)
    order = np.argsort(limits)
    sums = np.zeros((2, 1 + len(weights), len(order) + 1))
    sums[0, 0, 1:], sums[1, 0, 1:] = intact[order], erosion[order]
    for row, weight in enumerate(weights, 1):
        np.multiply(sums[:, 0, 1:], weight[order], out=sums[:, row, 1:])
    return _Totals(limits[order], np.cumsum(sums, axis=2, out=sums))
