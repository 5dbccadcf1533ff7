"""Runoff when defaults are a lifetime figure spread by a timing curve.

Under one prepayment speed and timing curve, a line's balance in any month is
`max(0, intact - cumulative_default * erosion)`, and neither term depends on the lifetime figure. With
the lines sorted by the figure that exhausts them, the pool's total for any figure is a look-up in two
running sums. That equals a loan-by-loan projection, at a cost that does not grow with paths times loans.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calcgraph.finance.arrays import Flags, Floats, distinct_columns, ratio
from calcgraph.finance.pool.flows import Runoff
from calcgraph.finance.pool.gauges import Gauges
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.stress import Stress, by_month

_KEPT_LINE_MONTHS = 5_000_000
"""Over all the scenarios kept for one pool. A line-month takes 80 bytes."""
_MOST_STEPS = 100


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
        tables = _tables(lines, stress, gauges, own)
        if carried[members].any():
            tables = tuple(tables)
            figures[members] = _raised(tables, lines.initial_balance, figures[members], carried[members])
        own = figures[members]
        rows = [np.concatenate([month.paying.at(own), month.closing.at(own)]) for month in tables]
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


def _raised(tables: Sequence[_Month], initial: float, asked: Floats, carried: Flags) -> Floats:
    """The figures under which the pool takes what was asked, or all that it can: (paths,).

    What it takes rises with the figure, and secants from below close in on it. It is not quite concave,
    since a line's last prepayment is capped at what is left, so a secant that overshoots is taken back.
    """

    def taken(figures: Floats) -> Floats:
        total = np.full(len(figures), initial)
        for month in tables:
            total += month.closing.at(figures)[0] - month.paying.at(figures)[0]
        return np.asarray(total / initial)

    figures, earlier, took = asked.copy(), np.zeros_like(asked), np.zeros_like(asked)
    short = np.flatnonzero(carried)
    for _ in range(_MOST_STEPS):
        now = taken(figures[short])
        going = (asked[short] - now > 1e-13) & (now - took[short] > 1e-14)
        short, now = short[going], now[going]
        if not short.size:
            break
        step = (asked[short] - now) * (figures[short] - earlier[short]) / (now - took[short])
        earlier[short], took[short] = figures[short], now
        figures[short] += step
    over = np.flatnonzero(carried & (taken(figures) - asked > 1e-13))
    if over.size:
        figures[over] = _between(taken, asked[over], earlier[over], figures[over])
    return figures


def _between(taken: Callable[[Floats], Floats], asked: Floats, low: Floats, high: Floats) -> Floats:
    """The figures between `low` and `high` at which the pool takes what was asked. All are (paths,)."""
    below, above = taken(low), taken(high)
    for step in range(_MOST_STEPS):
        # A chord is exact on a straight stretch, and halving in turn gets there where chords crawl.
        share = 0.5 if step % 2 else ratio(asked - below, above - below)
        trial = low + share * (high - low)
        now = taken(trial)
        if (np.abs(now - asked) <= 1e-13).all():
            break
        short = now < asked
        low, below = np.where(short, trial, low), np.where(short, now, below)
        high, above = np.where(short, high, trial), np.where(short, above, now)
    return np.asarray(trial)


def _tables(lines: Lines, stress: Stress, gauges: Gauges, curves: Floats) -> Iterable[_Month]:
    """`curves` holds the share of defaults, the speed and the termination rate: (months, 3)."""
    kept = lines.memo.setdefault("lifetime", {})
    key = (stress.abs_speed is None, gauges, curves.tobytes())
    if key not in kept and (len(kept) + 1) * (lines.remaining_term + 10).sum() <= _KEPT_LINE_MONTHS:
        kept[key] = tuple(_months(lines, stress, gauges, curves))
    return kept.get(key) or _months(lines, stress, gauges, curves)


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
        yield _Month(paying, _totals(intact, erosion, *weights))


def _totals(intact: Floats, erosion: Floats, *weights: Floats) -> _Totals:
    """The plain total, then one for each of `weights`. All are (lines,)."""
    limits = -ratio(intact, erosion, np.inf)
    order = np.argsort(limits)
    sums = np.zeros((2, 1 + len(weights), len(order) + 1))
    sums[0, 0, 1:], sums[1, 0, 1:] = intact[order], erosion[order]
    for row, weight in enumerate(weights, 1):
        np.multiply(sums[:, 0, 1:], weight[order], out=sums[:, row, 1:])
    return _Totals(limits[order], np.cumsum(sums, axis=2, out=sums))
