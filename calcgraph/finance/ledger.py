"""The payments of one path, period by period."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from calcgraph.finance.arrays import Floats
from calcgraph.finance.waterfall.state import State


@dataclass(frozen=True, eq=False)
class Ledger:
    """Balances are closing balances."""

    interest: Floats
    """Paid: (periods, notes), as are the next three."""
    unpaid_interest: Floats
    principal: Floats
    balance: Floats
    fees: Floats
    """Paid: (periods, fees)."""
    reserve: Floats
    """(periods,), as is the next."""
    released: Floats


def keep_ledger(states: Iterable[State], path: int = 0) -> Ledger:
    """The ledger of one path, up to its last period."""
    rows = [
        [amounts[..., path].copy() for amounts in _columns(state)] for state in states if state.running[path]
    ]
    return Ledger(*(np.array(column) for column in zip(*rows, strict=True)))


def _columns(state: State) -> tuple[Floats, ...]:
    notes = (state.interest.paid, state.interest.owed, state.principal.paid, state.principal.owed)
    return (*notes, state.fees.paid, state.reserve, state.released)
