"""How each note fares on each path."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from calcgraph.finance.arrays import Flags, Floats, ratio
from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.waterfall.state import State
from calcgraph.finance.waterfall.structure import Structure


@dataclass(frozen=True, eq=False)
class NoteMeasures:
    """Each is (notes, paths)."""

    timely_interest: Flags
    repaid: Flags
    """By the legal final, or by the end if the note has none."""
    average_life: Floats
    """Years from closing, of the principal that is paid. NaN if none is."""

    @property
    def paid_in_full(self) -> Flags:
        return self.timely_interest & self.repaid


def measure_notes(structure: Structure, pool: PoolFlows, states: Iterable[State]) -> NoteMeasures:
    """Follow the `states` of a waterfall on `pool` to their end."""
    shape = (len(structure.notes), pool.paths)
    years = structure.dates.years_from_closing(len(pool.month_ends))
    bears_interest = np.array([[note.coupon > 0] for note in structure.notes])
    late, unpaid = np.zeros(shape, bool), np.zeros(shape, bool)
    paid, paid_years = np.zeros(shape), np.zeros(shape)
    for state in states:
        late |= state.interest.owed > state.dust
        outstanding, ending = state.principal.owed > state.dust, state.ending
        unpaid |= outstanding & (ending | (state.final_periods == state.period))
        # Once the cash has ended, a note that is still outstanding misses its next coupon.
        late |= outstanding & ending & bears_interest
        paid += state.principal.paid
        paid_years += state.principal.paid * years[state.period]
    return NoteMeasures(~late, ~unpaid, ratio(paid_years, paid, np.nan))
