"""The payments of one path, period by period."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from calcgraph.finance.arrays import Floats
from calcgraph.finance.pool.assets import Assets
from calcgraph.finance.pool.stress import Stress
from calcgraph.finance.waterfall.periods import run_waterfall
from calcgraph.finance.waterfall.state import Entry, State
from calcgraph.finance.waterfall.structure import Structure


class LedgerLine(TypedDict):
    """One payment or transfer, in plain values. Lines and periods count from 1."""

    line: int
    period: int
    date: str
    step: str
    kind: str
    payee: str
    due: float
    paid: float
    drawn: float
    """The part of `paid` that came from a reserve or facility."""
    cash_left: float
    source: str


def label(line: LedgerLine) -> str:
    """What a line is, in a few words: its step without the payees and conditions."""
    head, colon, _ = line["step"].partition(":")
    return head if head.endswith(line["kind"]) or (head and not colon) else line["kind"]


@dataclass(frozen=True, eq=False)
class Ledger:
    """Balances are closing balances."""

    lines: tuple[LedgerLine, ...]
    dust: float
    interest: Floats
    """Paid: (periods, notes), as are the next three."""
    unpaid_interest: Floats
    principal: Floats
    balance: Floats
    fees: Floats
    """Paid: (periods, fees)."""
    reserve: Floats
    """(periods,), as are the rest."""
    released: Floats
    cash_in: Floats
    cash_out: Floats
    held: Floats


def keep_ledger(structure: Structure, assets: Assets, stress: Stress) -> Ledger:
    """Run the waterfall on a stress of one path, and keep all that happens."""
    days = [day.isoformat() for day in structure.dates.adjusted(assets.periods)]
    lines: list[LedgerLine] = []

    def watch(entry: Entry) -> None:
        lines.append(
            LedgerLine(
                line=len(lines) + 1,
                period=entry.period + 1,
                date=days[entry.period],
                step=entry.step,
                kind=str(entry.kind),
                payee=entry.payee,
                due=_only(entry.due),
                paid=_only(entry.paid),
                drawn=_only(entry.drawn),
                cash_left=_only(entry.cash_left),
                source=str(entry.place or ""),
            )
        )

    rows = []
    for state in run_waterfall(structure, assets, stress, watch):
        if not state.running[0]:
            break
        rows.append([amounts[..., 0].copy() for amounts in _columns(state)])
    kept = tuple(line for line in lines if line["period"] <= len(rows))
    return Ledger(kept, state.dust, *(np.array(column) for column in zip(*rows, strict=True)))


def _only(amount: Floats) -> float:
    return float(np.ravel(amount)[0]) + 0.0


def _columns(state: State) -> tuple[Floats, ...]:
    notes = (state.interest.paid, state.interest.owed, state.principal.paid, state.principal.owed)
    return (*notes, state.fees.paid, state.reserve, state.released, state.cash_in, state.cash_out, state.held)
