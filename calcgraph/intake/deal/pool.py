"""Reads a deal's `pool`."""

from pathlib import Path

import numpy as np

from calcgraph.documents.yaml import Item
from calcgraph.errors import Place, closest, refuse
from calcgraph.finance.dates import Dates
from calcgraph.finance.pool.lines import MAX_TERM, Lines
from calcgraph.finance.pool.projection import Pool
from calcgraph.intake.deal.fields import Fields, listed
from calcgraph.intake.deal.flows import read_flows
from calcgraph.intake.deal.model import PoolSource
from calcgraph.intake.tape import read_tape

_FORMS = ("tape", "lines", "flows")
_PLAUSIBLE_RATE = 0.4
_BALANCE_TOLERANCE = 1e-4


def read_pool(
    item: Item, folder: Path, dates: Dates | None, fields: Fields
) -> tuple[Pool, PoolSource] | None:
    forms = [form for form in _FORMS if form in item.entries]
    if len(forms) > 1:
        raise refuse(f"the pool has {' and '.join(forms)}", "keep one of them", item[forms[1]].at)
    if not forms and any(closest(key, _FORMS) for key in item.entries):
        return None  # The schema reports the misspelling.
    if not forms:
        raise refuse("the pool has no tape, lines or flows", "add one of them", item.at)
    stated, source = fields.money(item, "balance", positive=True), item[forms[0]]
    # Windows users write paths with backslashes, and the deal must run anywhere.
    path = folder / source.text.strip().replace("\\", "/")
    if forms == ["lines"]:
        found = _lines(source, fields)
    elif not source.text.strip():
        return None
    elif forms == ["tape"]:
        found = _tape(path, source.place, dates, fields)
    elif "balance" in item.entries:
        return read_flows(path, source.place, stated, dates, fields)
    else:
        raise refuse("a pool of flows needs its balance at the cutoff", "add `balance:`", item.at)
    if found and abs(found[0].initial_balance - stated) > _BALANCE_TOLERANCE * stated:
        what = f"balance is {stated:,.2f}, but the loans add up to {found[0].initial_balance:,.2f}"
        raise refuse(what, "correct it, or leave it out", item["balance"].place)
    return found


def _lines(item: Item, fields: Fields) -> tuple[Lines, PoolSource] | None:
    rows = [_line(line, fields) for line in listed(item)]
    if not rows:
        return None
    return Lines(*np.array(rows).T), PoolSource(item.at, f"{len(rows):,} line{'s' * (len(rows) > 1)}")


def _line(item: Item, fields: Fields) -> tuple[float, ...]:
    balance, balloon = fields.money(item, "balance", positive=True), fields.money(item, "balloon", 0.0)
    term = fields.months(item, "remaining_term", 1, MAX_TERM)
    original_term = fields.months(item, "original_term", 1, MAX_TERM, default=term)
    if balloon > balance:
        fields.problems.add("balloon is more than the balance", "give a part of it", item["balloon"].place)
    if 0 < balloon < 1 < balance / 100:
        what = f"balloon is {balloon:g}, which looks like a share"
        fields.problems.add(what, f"give it as money: {balloon * balance:_.0f}", item["balloon"].place)
    if original_term < term:
        place = item["original_term"].place
        fields.problems.add("original_term is less than remaining_term", "correct one of them", place)
    age = fields.months(item, "age", 0, MAX_TERM, default=original_term - term)
    return balance, fields.rate(item, "rate", _PLAUSIBLE_RATE), term, age, balloon


def _tape(path: Path, named_at: Place, dates: Dates | None, fields: Fields) -> tuple[Lines, PoolSource]:
    tape = read_tape(path, named_at)
    place, columns = Place(tape.file), tape.columns
    for warning in tape.warnings:
        fields.warn(warning, place)
    # A cutoff on the first of a month describes the same balances as the last day of the month before.
    if dates and tape.month and tape.month not in {str(np.datetime64(dates.cutoff) - n)[:7] for n in (0, 1)}:
        fields.warn(
            f"the tape reports {tape.month}, but its balances are used as of {dates.cutoff}", named_at
        )
    balance = columns["balance"]
    balloon = np.minimum(columns.get("balloon", np.zeros_like(balance)), balance)
    lines = Lines(balance, columns["rate"], columns["remaining_term"], columns["age"], balloon)
    return lines, PoolSource(place, f"{len(balance):,} loans", tape.sources)
