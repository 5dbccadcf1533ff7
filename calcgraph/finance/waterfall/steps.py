"""What each kind of step does to the state."""

from collections.abc import Callable

import numpy as np

from calcgraph.finance.arrays import Flags, Floats, ratio
from calcgraph.finance.waterfall.state import Claims, State
from calcgraph.finance.waterfall.structure import Kind, Step
from calcgraph.finance.waterfall.variables import evaluate


def run_step(step: Step, state: State) -> None:
    _RUNNERS[step.kind](step, state)


def settle(state: State) -> None:
    """Pay what has matured from the cash left and then the reserve, and empty the reserve at the end.

    A note matures at its legal final, and every debt in a path's last period. The deal's own steps set
    the order and their `when` holds, but no `amount` holds back a matured debt.
    """
    ending = state.ending
    if state.period < state.final_periods.min() and not ending.any():
        return
    matured = ending | (state.final_periods <= state.period)
    for step in state.structure.steps:
        if claims := _claims(step, state):
            rows = [claims.rows[name] for name in step.payees]
            owed = claims.owed[rows] * (ending if step.kind == Kind.FEE else matured[rows])
            if owed.any():
                due = _if_allowed(step, state, owed.sum(axis=0))
                _distribute(step, claims, rows, owed, _withdraw(state, due, draws_reserve=True))
    state.cash = state.cash + state.reserve * ending
    state.reserve = state.reserve * ~ending


def _claims(step: Step, state: State) -> Claims | None:
    debts = {Kind.FEE: state.fees, Kind.INTEREST: state.interest, Kind.PRINCIPAL: state.principal}
    return debts.get(step.kind)


def _pay(step: Step, state: State, claims: Claims) -> None:
    rows = [claims.rows[name] for name in step.payees]
    owed = claims.owed[rows]
    if owed.any():
        due = _due(step, state, owed.sum(axis=0))
        _distribute(step, claims, rows, owed, _withdraw(state, due, step.draws_reserve))


def _fill_reserve(step: Step, state: State) -> None:
    """Top the reserve up to its target, or hand what is above the target to the steps that follow."""
    reserve, ending = state.structure.reserve, state.ending
    target = evaluate(reserve.target, state, lambda: ~ending, "the reserve's target", reserve.place)
    gap = np.maximum(target, 0) * ~ending - state.reserve
    excess = _if_allowed(step, state, np.maximum(-gap, 0))
    deposit = _withdraw(state, _due(step, state, np.maximum(gap, 0)), draws_reserve=False)
    state.reserve = state.reserve + deposit - excess
    state.cash = state.cash + excess


def _release(step: Step, state: State) -> None:
    state.released = state.released + _withdraw(state, _due(step, state, state.cash), draws_reserve=False)


def _due(step: Step, state: State, owed: Floats) -> Floats:
    """What the step would pay of `owed` (paths,) if there were cash enough."""
    owed = _if_allowed(step, state, owed)
    if step.amount is None:
        return owed
    amount = evaluate(step.amount, state, _matters(owed), f"the amount of this {step.kind} step", step.place)
    return np.minimum(np.maximum(amount, 0), owed)


def _if_allowed(step: Step, state: State, owed: Floats) -> Floats:
    if step.when is None:
        return owed
    when = evaluate(step.when, state, _matters(owed), f"the condition of this {step.kind} step", step.place)
    return np.where(when != 0, owed, 0.0)


def _matters(owed: Floats) -> Callable[[], Flags]:
    return lambda: owed > 0


def _withdraw(state: State, due: Floats, draws_reserve: bool) -> Floats:
    """Take as much of `due` as there is: (paths,)."""
    paid = np.minimum(due, state.cash)
    state.cash = state.cash - paid
    if draws_reserve:
        drawn = np.minimum(due - paid, state.reserve)
        state.reserve = state.reserve - drawn
        paid += drawn
    return paid


def _distribute(step: Step, claims: Claims, rows: list[int], owed: Floats, total: Floats) -> None:
    """Share `total` (paths,) among the payees, who are `owed` (payees, paths)."""
    share = np.minimum(ratio(total, owed.sum(axis=0)), 1) if step.pro_rata and len(rows) > 1 else None
    for row, claim in zip(rows, owed, strict=True):
        paid = np.minimum(claim, total) if share is None else claim * share
        total = total - paid
        claims.owed[row] -= paid
        claims.paid[row] += paid


_RUNNERS: dict[Kind, Callable[[Step, State], None]] = {
    Kind.FEE: lambda step, state: _pay(step, state, state.fees),
    Kind.INTEREST: lambda step, state: _pay(step, state, state.interest),
    Kind.PRINCIPAL: lambda step, state: _pay(step, state, state.principal),
    Kind.RESERVE: _fill_reserve,
    Kind.RELEASE: _release,
}
