"""Decides which rows of a tape are open loans, and gives a reason for each row that is not."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from calcgraph.errors import CalcgraphError, Place, refuse
from calcgraph.intake.tape.grid import Grid, SetAside, Texts, read_months, read_numbers
from calcgraph.intake.tape.grid.cells import Flags, Floats
from calcgraph.intake.tape.layout import Layout

MAX_BALANCE = 1e12
_LISTED_MONTHS = 12


@dataclass(frozen=True, slots=True)
class Selection:
    loans: Grid
    balance: Floats
    set_aside: tuple[SetAside, ...]
    warnings: tuple[str, ...]


def reporting_month(grid: Grid, layout: Layout) -> tuple[np.datetime64, str] | None:
    """The one month that the tape reports, and the column that says so."""
    for name in layout.reported:
        if grid.blank(name).all():
            continue
        months = read_months(grid, name, blanks=True)
        dated = ~np.isnat(months)
        first = months[dated.argmax()]
        if (other := dated & (months != first)).any():
            distinct, counts = np.unique(months[dated], return_counts=True)
            listed = [f"{month} ({count:,})" for month, count in zip(distinct, counts, strict=True)]
            shown = ", ".join(listed[:_LISTED_MONTHS]) + ", ..." * (len(listed) > _LISTED_MONTHS)
            what = f"{grid.spelling(name)} holds {len(listed)} reporting months, with these rows: {shown}"
            fix = "keep the rows of one month, since a loan appears once in each"
            raise refuse(what, fix, grid.place(int(other.argmax())))
        return first, name
    return None


def select_loans(grid: Grid, layout: Layout) -> Selection:
    name = layout.balance
    balance = read_numbers(grid, name, blanks=True)
    grid.refuse(name, balance < 0, "which is negative", "correct it, or write 0 if the loan is overpaid")
    grid.refuse(name, balance > MAX_BALANCE, "more than any loan", "check that the column holds balances")
    no_rate = np.logical_and.reduce([grid.blank(rate) for rate in layout.rate])
    no_term, no_balance = grid.blank(layout.remaining_term), np.isnan(balance)
    totals, warnings = _unlabelled_total(grid, layout, balance, no_rate | no_term)
    reasons = {
        "a totals row": totals,
        **{why: has_code(grid, layout.closure, [code]) for code, why in layout.left_pool.items()},
        "only a recovery": ~(balance > 0) & above_zero(grid, layout.recovered),
        "zero balance": balance == 0,
        "no balance, rate or term": no_balance & no_rate & no_term,
    }
    used = np.ones(len(grid), dtype=bool)
    set_aside = list(grid.set_aside)
    for reason, rows in reasons.items():
        rows = rows & used
        used &= ~rows
        set_aside += [SetAside(line, reason) for line in grid.lines[rows].tolist()]
        if reason in layout.left_pool.values() and (owing := rows & (balance > 0)).any():
            warnings.append(f"left out as {reason}, though a balance is shown: {tally(grid, owing, balance)}")
    grid.refuse(
        name, used & no_balance, "but the loan is not marked as closed", "fill it in, with 0 if it is"
    )
    if not used.any():
        what = f"no row is an open loan with {grid.spelling(name)} above zero"
        raise refuse(what, "use the tape of a month in which the pool has loans", Place(grid.file))
    set_aside.sort(key=lambda row: row.line)
    warnings = [
        *_summary(set_aside),
        *warnings,
        *_total_differs(grid, name, balance[~totals]),
    ]
    return Selection(grid.take(used), balance[used], tuple(set_aside), tuple(warnings))


def has_code(grid: Grid, name: str, codes: Collection[int]) -> Flags:
    """The rows that hold one of these codes. A cell may hold several."""
    column = grid.cells.get(name)
    if isinstance(column, Texts):
        wanted = set(map(str, codes))
        return column.each(lambda text: not wanted.isdisjoint(re.findall(r"[1-9]\d*", text)), bool)
    return np.zeros(len(grid), dtype=bool) if column is None else np.isin(column, list(codes))


def tally(grid: Grid, rows: Flags, balance: Floats) -> str:
    """How many loans a warning is about, for how much, and where to find one."""
    count, line = int(rows.sum()), grid.lines[rows.argmax()]
    owed = f"{balance[rows].sum():,.2f}"
    return (
        f"1 loan of {owed}, on line {line}"
        if count == 1
        else f"{count:,} loans of {owed} in all, first on line {line}"
    )


def above_zero(grid: Grid, name: str) -> Flags:
    """Asks nothing of a column's format, which must not stop a tape whose figures do not rest on it."""
    column = grid.cells.get(name)
    if isinstance(column, Texts):
        return column.each(lambda text: bool(re.search("[1-9]", text)), bool)
    return np.zeros(len(grid), dtype=bool) if column is None else column > 0


def _unlabelled_total(
    grid: Grid, layout: Layout, balance: Floats, incomplete: Flags
) -> tuple[Flags, list[str]]:
    """The first or last row, if it is the sum of the others: taken for a loan, it would double the pool."""
    found = np.zeros(len(grid), dtype=bool)
    total, others = np.nansum(balance), int((balance > 0).sum()) - 1
    for row in (len(grid) - 1, 0):
        if others < 2 or not abs(total - 2 * balance[row]) <= _rounding(others, balance[row]):
            continue
        numbered = ~grid.blank(layout.loan_number)
        if incomplete[row] or (numbered.any() and not numbered[row]):
            found[row] = True
        elif not _looks_numbered(grid, layout.loan_number, row):
            what = (
                f"{grid.spelling(layout.balance)} is the sum of all other rows, so this may be a totals row"
            )
            fix = f"delete it or, if it is a loan, give each loan its number in {layout.loan_number}"
            if others > 2:
                raise refuse(what, fix, grid.place(row))
            # Among three round figures, one is often the sum of the other two.
            return found, [f"line {grid.lines[row]} is kept as a loan, but {what}"]
    return found, []


def _looks_numbered(grid: Grid, name: str, row: int) -> bool:
    """Whether a row's loan number has the form of its neighbour's, which a label or a count has not."""
    if name not in grid or not grid.text(name, row):
        return False
    own, neighbour = (re.sub(r"\d", "0", grid.text(name, at)) for at in (row, row - 1 if row else 1))
    return own == neighbour


def _rounding(rows: int, total: float) -> float:
    """How far a stated total may lie from the sum of rows that were rounded to cents or whole units."""
    return min(0.5 * rows, 1e-5 * total) + 0.005 * rows


def _summary(set_aside: list[SetAside]) -> list[str]:
    lines: dict[str, list[int]] = {}
    for row in set_aside:
        lines.setdefault(row.reason, []).append(row.line)
    parts = [
        f"{reason} (line {at[0]})" if len(at) == 1 else f"{reason} ({len(at):,} rows from line {at[0]})"
        for reason, at in lines.items()
    ]
    return [f"rows set aside: {', '.join(parts)}"] if parts else []


def _total_differs(grid: Grid, name: str, balance: Floats) -> list[str]:
    if grid.totals is None:
        return []
    try:
        stated = read_numbers(grid.totals, name, blanks=True)
    except CalcgraphError:
        return [f"the total on line {grid.totals.lines[-1]} is not a number, so it was not checked"]
    total = float(np.nansum(balance))
    if (
        np.isnan(stated).all()
        or np.isclose([*stated, np.nansum(stated)], total, 0, _rounding(len(grid), total)).any()
    ):
        return []
    row = int(np.nanargmax(stated))
    what = f"the total on line {grid.totals.lines[row]} is {stated[row]:,.2f}"
    return [f"{what}, but the rows add up to {total:,.2f}: check that the file is whole"]
