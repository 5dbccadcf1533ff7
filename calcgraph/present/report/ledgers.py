"""The binding scenarios' ledgers as text, as many as the report has room for."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from calcgraph.analysis.exhibits import BindingLedger

MOST_CELLS = 110_000
"""About 1.5 MB of HTML."""


@dataclass(frozen=True)
class LedgerTable:
    ledger: BindingLedger
    rows: Sequence[Sequence[str]]
    """Empty where there was no room."""


def ledger_tables(ledgers: Sequence[BindingLedger]) -> list[LedgerTable]:
    """Each methodology's first ledger gets its room before any other's second."""
    seen, turns = Counter[str](), []
    for position, ledger in enumerate(ledgers):
        seen[ledger.methodology] += 1
        turns.append((seen[ledger.methodology], position))
    room, rows = MOST_CELLS, {}
    for _, position in sorted(turns):
        ledger = ledgers[position]
        if (size := len(ledger.rows) * len(ledger.headings)) <= room:
            room -= size
            rows[position] = [list(map(_shown, row)) for row in ledger.rows]
    return [LedgerTable(ledger, rows.get(position, ())) for position, ledger in enumerate(ledgers)]


def _shown(cell: int | date | float) -> str:
    """Whole amounts, but a few cents are shown, since a cent short is a failure."""
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:.2f}" if 0.005 <= abs(cell) < 1 else f"{cell:z,.0f}"
