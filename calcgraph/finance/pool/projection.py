"""Projects any kind of pool."""

from typing import TypeAlias

import numpy as np

from calcgraph.finance.dates import Dates
from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.pool.known import KnownFlows, replay
from calcgraph.finance.pool.lifetime import run_off_lifetime
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.monthly_rates import run_off_at_rates
from calcgraph.finance.pool.recoveries import with_recoveries
from calcgraph.finance.pool.stress import Stress, check_stress

Pool: TypeAlias = Lines | KnownFlows


def project(pool: Pool, stress: Stress, dates: Dates | None = None) -> PoolFlows:
    """The flows at the pool's own grain: months for loans, the periods of `dates` for known flows."""
    check_stress(stress)
    if isinstance(pool, KnownFlows):
        rows = len(pool.interest)
        return replay(pool, stress, dates.month_ends(rows) if dates else np.arange(1, rows + 1))
    lines = pool.merged
    if stress.cumulative_default is None or stress.default_timing is None:
        runoff, unplaced = run_off_at_rates(lines, stress), np.zeros(stress.paths)
    else:
        runoff, unplaced = run_off_lifetime(lines, stress, stress.cumulative_default, stress.default_timing)
    return with_recoveries(runoff, stress, pool.initial_balance, unplaced)


def by_period(flows: PoolFlows, dates: Dates) -> PoolFlows:
    """The flows with one row for each payment date."""
    return flows.gathered(dates.month_ends(dates.periods_for(int(flows.month_ends[-1]))))
