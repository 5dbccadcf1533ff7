"""The names that a waterfall's formulas can read."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calcgraph.errors import Place, refuse
from calcgraph.finance.arrays import Flags, Floats
from calcgraph.finance.waterfall.state import State
from calcgraph.finance.waterfall.structure import Formula
from calcgraph.language.units import Unit


@dataclass(frozen=True)
class Variable:
    unit: Unit
    read: Callable[[State], float | Floats]


def _net_loss(state: State) -> Floats:
    lost = state.charged_off[state.period] - state.recovered[state.period]
    return np.asarray(lost / state.pool.initial_balance)


VARIABLES = {
    "period": Variable(Unit.NUMBER, lambda s: s.period + 1.0),
    "cash": Variable(Unit.MONEY, lambda s: s.cash),
    "pool_balance": Variable(Unit.MONEY, lambda s: s.pool_balance(s.period)),
    "opening_pool_balance": Variable(Unit.MONEY, lambda s: s.pool_balance(s.period - 1)),
    "initial_pool_balance": Variable(Unit.MONEY, lambda s: s.pool.initial_balance),
    "pool_factor": Variable(Unit.RATE, lambda s: s.pool_balance(s.period) / s.pool.initial_balance),
    "notes_balance": Variable(Unit.MONEY, lambda s: s.principal.owed.sum(axis=0)),
    "initial_notes_balance": Variable(Unit.MONEY, lambda s: sum(n.balance for n in s.structure.notes)),
    "reserve_balance": Variable(Unit.MONEY, lambda s: s.reserve),
    "interest_collections": Variable(Unit.MONEY, lambda s: s.pool.interest[s.period]),
    "principal_collections": Variable(
        Unit.MONEY, lambda s: s.pool.scheduled_principal[s.period] + s.pool.prepayments[s.period]
    ),
    "charge_offs": Variable(Unit.MONEY, lambda s: s.pool.charge_offs[s.period]),
    "recoveries": Variable(Unit.MONEY, lambda s: s.pool.recoveries[s.period]),
    "cumulative_default": Variable(Unit.RATE, lambda s: s.charged_off[s.period] / s.pool.initial_balance),
    "cumulative_net_loss": Variable(Unit.RATE, _net_loss),
}

NOTE_AMOUNTS: dict[str, Callable[[State, int], float | Floats]] = {
    "balance": lambda s, row: s.principal.owed[row],
    "initial_balance": lambda s, row: s.structure.notes[row].balance,
}
"""Sums of money that are called with a note's name."""


def evaluate(
    formula: float | Formula, state: State, used: Callable[[], Flags], name: str, place: Place | None
) -> Floats:
    """A formula's value now, (paths,) or (). It must have one on the running paths where it is `used`."""

    def read(variable: str, note: str | None) -> float | Floats:
        if note is None:
            return VARIABLES[variable].read(state)
        return NOTE_AMOUNTS[variable](state, state.principal.rows[note])

    value = np.asarray(formula(read) if callable(formula) else formula, dtype=float)
    defined = np.isfinite(value)
    if defined.all():
        return value
    if (~defined & state.running & used()).any():
        day = state.structure.dates.scheduled(state.period + 1)[-1]
        what = f"{name} divides by zero, or has no value, in period {state.period + 1} ({day})"
        raise refuse(what, "multiply instead of dividing, or guard the division with if(...)", place)
    return np.where(defined, value, 0.0)
