"""Runs the waterfall, one payment date after another."""

from collections.abc import Iterator

import numpy as np

from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.waterfall.state import State
from calcgraph.finance.waterfall.steps import run_step, settle
from calcgraph.finance.waterfall.structure import Structure


def run_waterfall(structure: Structure, pool: PoolFlows) -> Iterator[State]:
    """The state after each payment date, given the pool's flows by period. Nothing is kept."""
    periods = int(pool.last_row.max()) + 1
    notes, fees = structure.notes, structure.fees
    accruals = {basis: structure.dates.accruals(basis, periods) for basis in {n.day_count for n in notes}}
    coupons = np.array([note.coupon * accruals[note.day_count] for note in notes])
    fee_rates, fixed_fees = np.array([[fee.rate for fee in fees], [fee.fixed for fee in fees]])[:, :, None]
    years_collected = np.diff(pool.month_ends, prepend=0) / 12

    state = State.at_closing(structure, pool)
    *steps, release = structure.steps
    for period in range(periods):
        state.period = period
        state.cash = pool.collections[period]
        state.released = np.zeros(pool.paths)
        for claims in (state.fees, state.interest, state.principal):
            claims.paid.fill(0)
        running = state.running
        yearly_fees = fee_rates * state.pool_balance(period - 1) + fixed_fees
        state.fees.owed += yearly_fees * (years_collected[period] * running)
        accruing = state.principal.owed + state.interest.owed
        state.interest.owed += accruing * coupons[:, period, None] * running
        for step in steps:
            run_step(step, state)
        settle(state)
        run_step(release, state)
        yield state
