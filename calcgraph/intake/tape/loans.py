"""Turns the cells of a tape into the figures that a projection needs, loan by loan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from calcgraph.errors import Problems
from calcgraph.intake.tape.grid import Grid, SetAside, Texts, read_months, read_numbers, read_rates
from calcgraph.intake.tape.grid.cells import Floats, Indices
from calcgraph.intake.tape.grid.numbers import HIGH_RATE
from calcgraph.intake.tape.layout import Layout
from calcgraph.intake.tape.selection import above_zero, has_code, reporting_month, select_loans, tally

MAX_TERM = 600
"""Months."""


@dataclass(frozen=True, slots=True)
class Tape:
    """The open loans of one pool in one month."""

    file: str
    columns: Mapping[str, Floats]
    """`balance`, `rate` (a fraction), `remaining_term` and `age` (whole months), and `original_term` if
    every loan has one. Each has shape (loans,) and no gaps."""
    sources: Mapping[str, str]
    """For each of `columns`, the file's columns that it comes from."""
    warnings: tuple[str, ...]
    lines: Indices
    """The file line of each loan."""
    set_aside: tuple[SetAside, ...]
    month: str | None = None
    """The month reported, as `2020-07`, if the tape says."""

    @property
    def rows_read(self) -> int:
        return len(self.lines) + len(self.set_aside)


@dataclass(frozen=True, slots=True)
class _Fact:
    values: Floats
    source: str
    warnings: tuple[str, ...] = ()


def tape_from(grid: Grid, layout: Layout) -> Tape:
    rate_name = next((name for name in layout.rate if name in grid), layout.rate[0])
    grid.require(layout.balance, rate_name, layout.remaining_term)
    reported = reporting_month(grid, layout)
    selection = select_loans(grid, layout)
    loans, balance = selection.loans, selection.balance
    facts = {"balance": _Fact(balance, loans.spelling(layout.balance), _in_thousands(loans, layout, balance))}
    problems = Problems()
    with problems.gather():
        facts["rate"] = _rate(loans, layout, balance)
    with problems.gather():
        remaining = _term(loans, layout.remaining_term, blanks=False)
        facts["remaining_term"] = _remaining_term(loans, layout, remaining, balance)
        original = _term(loans, layout.original_term, blanks=True)
        facts["age"] = _age(loans, layout, reported, original - remaining, balance)
        if not np.isnan(original).any():
            facts["original_term"] = _Fact(original, loans.spelling(layout.original_term))
    problems.raise_any()
    warnings = (
        *selection.warnings,
        *(warning for fact in facts.values() for warning in fact.warnings),
        *_doubtful_numbers(loans, layout, balance, dated=reported is not None),
        *_uneven_payments(loans, layout, balance),
    )
    return Tape(
        file=grid.file,
        columns={name: fact.values for name, fact in facts.items()},
        sources={name: fact.source for name, fact in facts.items()},
        warnings=warnings,
        lines=loans.lines,
        set_aside=selection.set_aside,
        month=str(reported[0]) if reported else None,
    )


def _in_thousands(loans: Grid, layout: Layout, balance: Floats) -> tuple[str, ...]:
    """`25.565` is a fair number, but not a likely balance."""
    if balance.max() >= 1000 or np.allclose(balance, balance.round(2), rtol=0, atol=1e-6):
        return ()
    what = f"{loans.spelling(layout.balance)} is under 1,000 throughout and has more than two decimals"
    return (f"{what}: check that it is not in thousands",)


def _rate(loans: Grid, layout: Layout, balance: Floats) -> _Fact:
    names = [name for name in layout.rate if name in loans]
    rate = np.full(len(loans), np.nan)
    sources, warnings = [], []
    for name in names:
        if not (filling := np.isnan(rate) & ~loans.blank(name)).any():
            continue
        values, scale = read_rates(loans, name, blanks=True)
        loans.refuse(name, filling & (values < 0), "which is negative", "correct it")
        loans.refuse(name, filling & (values > 1), "which is over 100% a year", "correct it")
        if 0 < np.nanmax(values) <= HIGH_RATE / 100 and "%" in loans.text(name, int(np.nanargmax(values))):
            why = f"and no rate is above {HIGH_RATE}%, so these may be fractions with a % sign added"
            loans.refuse(name, values == np.nanmax(values), why, "write the column as fractions, without %")
        rate[filling] = values[filling]
        sources.append(loans.spelling(name))
        warnings += [scale] if scale else []
        if name != layout.rate[0]:
            which = tally(loans, filling, balance)
            warnings.append(f"{loans.spelling(name)} stands in for a missing {layout.rate[0]}: {which}")
    loans.refuse(names[0], np.isnan(rate), "but an open loan needs a rate", "fill it in, with 0 for 0%")
    for name in names[1:]:
        if (free := (rate == 0) & above_zero(loans, name)).any():
            warnings.append(
                f"the rate is 0% though {loans.spelling(name)} is not: {tally(loans, free, balance)}"
            )
            break
    if (high := rate > HIGH_RATE).any():
        warnings.append(f"the rate is over {HIGH_RATE:.0%} a year: {tally(loans, high, balance)}")
    if rate.max() <= HIGH_RATE / 100:
        warnings.append(f"no rate is above {rate.max():.2%} a year: check {sources[0]}")
    return _Fact(rate, ", ".join(sources), tuple(warnings))


def _term(loans: Grid, name: str, blanks: bool) -> Floats:
    if name not in loans:
        return np.full(len(loans), np.nan)
    months = read_numbers(loans, name, blanks)
    loans.refuse(name, months < 0, "which is negative", "correct it, or write 0 for a loan past maturity")
    loans.refuse(name, months > MAX_TERM, f"over the limit of {MAX_TERM} months", "give the term in months")
    loans.refuse(name, months > np.floor(months), "not a whole number", "give the term in whole months")
    return months


def _remaining_term(loans: Grid, layout: Layout, months: Floats, balance: Floats) -> _Fact:
    source, matured = loans.spelling(layout.remaining_term), months == 0
    if not matured.any():
        return _Fact(months, source)
    warning = f"{source} is 0, so the balance is taken as due in 1 month: {tally(loans, matured, balance)}"
    return _Fact(np.maximum(months, 1), source, (warning,))


def _age(
    loans: Grid, layout: Layout, reported: tuple[np.datetime64, str] | None, elapsed: Floats, balance: Floats
) -> _Fact:
    """From the dates where there are any, since an extension lengthens the remaining term."""
    age = np.full(len(loans), np.nan)
    sources, warnings = [], []
    if reported and not loans.blank(layout.originated).all():
        month, dated_by = reported
        age = (month - read_months(loans, layout.originated, blanks=True)) / np.timedelta64(1, "M")
        loans.refuse(layout.originated, age < 0, f"after the month reported, {month}", "correct it")
        loans.refuse(
            layout.originated, age > MAX_TERM, f"over {MAX_TERM} months before {month}", "correct it"
        )
        sources.append(f"{loans.spelling(dated_by)} - {loans.spelling(layout.originated)}")
    lacking = (
        f"for want of {layout.originated if reported else f'{layout.originated} with {layout.reported[0]}'}"
    )
    if (by_terms := np.isnan(age) & ~np.isnan(elapsed)).any():
        age[by_terms] = np.maximum(elapsed[by_terms], 0)
        sources.append(f"{loans.spelling(layout.original_term)} - {loans.spelling(layout.remaining_term)}")
        warnings.append(f"age is taken as {sources[-1]}, {lacking}: {tally(loans, by_terms, balance)}")
    if (unknown := np.isnan(age)).any():
        age[unknown] = 0
        sources.append("taken as 0")
        warnings.append(
            f"age is taken as 0, {lacking} or {layout.original_term}: {tally(loans, unknown, balance)}"
        )
    return _Fact(age, ", else ".join(sources), tuple(warnings))


def _doubtful_numbers(loans: Grid, layout: Layout, balance: Floats, dated: bool) -> Iterator[str]:
    name = layout.loan_number
    numbered = ~loans.blank(name)
    if not numbered.any():
        return
    if not numbered.all():
        yield f"kept, though {loans.spelling(name)} has no value: {tally(loans, ~numbered, balance)}"
    column = loans.cells[name]
    codes = column.codes if isinstance(column, Texts) else column
    distinct = 1 + np.count_nonzero(np.diff(np.sort(codes[numbered])))
    if distinct == numbered.sum():
        return
    causes = "a spreadsheet may have rounded them" + (
        "" if dated else ", or the file may hold several months"
    )
    yield (
        f"{loans.spelling(name)} has {distinct:,} distinct numbers for {numbered.sum():,} loans ({causes}); "
        "each row is kept as a loan of its own"
    )
    rows = np.flatnonzero(numbered)
    rows = rows[np.lexsort((balance[rows], codes[rows]))]
    copies = np.zeros(len(loans), dtype=bool)
    copies[rows[1:]] = (np.diff(codes[rows]) == 0) & (np.diff(balance[rows]) == 0)
    if copies.any():
        yield f"kept, though an earlier row has the same number and balance: {tally(loans, copies, balance)}"


def _uneven_payments(loans: Grid, layout: Layout, balance: Floats) -> Iterator[str]:
    for code, kind in layout.uneven_payments.items():
        if (rows := has_code(loans, layout.payment_type, [code])).any():
            yield f"{kind} loans are taken to pay level monthly instalments: {tally(loans, rows, balance)}"
