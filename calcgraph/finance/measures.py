"""How each note fares on each path.

A note *matures* in the last period that is not after its legal final, or in its path's last if that is sooner.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np

from calcgraph.finance.arrays import Flags, Floats, Indices, ratio
from calcgraph.finance.waterfall.state import State
from calcgraph.finance.waterfall.structure import Structure


@dataclass(frozen=True, eq=False)
class NoteMeasures:
    """Each is (notes, paths). Losses are shares of the initial balance."""

    timely_interest: Flags
    """Never in arrears, whether or not the note may defer."""
    ultimate_interest: Flags
    """Not in arrears at maturity."""
    repaid: Flags
    paid_in_full: Flags
    """Repaid, with all its interest, none of which came later than its terms allow."""
    pv_loss: Floats
    principal_loss: Floats
    wal: Floats
    """Years from closing, of the principal that is paid. NaN if none is."""
    released: Floats
    """Money that left the deal at the foot of the waterfall: (paths,)."""
    last_periods: Indices
    """(paths,)"""


def measure_notes(structure: Structure, states: Iterable[State], periods: int) -> NoteMeasures:
    """Follow at most `periods` states to their end. Memory does not grow with the periods."""
    states = iter(states)
    first = next(states)
    shape, dust, finals = first.principal.owed.shape, first.dust, first.final_periods
    issued = np.array([[note.balance] for note in structure.notes], float)
    years = structure.dates.years_from_closing(periods)
    arrears, missed, value, paid, paid_years, unpaid, unpaid_interest, scratch = np.zeros((8, *shape))
    cut_short, released, discount = np.zeros(shape, bool), np.zeros(shape[1]), np.ones((1, 1))
    for state in chain([first], states):
        interest, principal, ending = state.interest, state.principal, state.ending
        if interest.owed.any():
            np.maximum(arrears, interest.owed, out=arrears)
            np.maximum(missed, state.interest_missed, out=missed)
        discount = discount / (1 + state.coupons) * (state.period <= finals)
        np.add(interest.paid, principal.paid, out=scratch)
        value += np.multiply(scratch, discount, out=scratch)
        paid += principal.paid
        paid_years += np.multiply(principal.paid, years[state.period], out=scratch)
        released += state.released
        if ending.any() or (finals == state.period).any():
            maturing = (ending & (state.period < finals)) | (state.running & (state.period == finals))
            np.copyto(unpaid, principal.owed, where=maturing)
            np.copyto(unpaid_interest, interest.owed, where=maturing)
            # Once the cash has ended, a note that is still outstanding misses its next coupon.
            cut_short |= (principal.owed > dust) & ending & (state.coupons > 0)
    repaid, ultimate = unpaid <= dust, (unpaid_interest <= dust) & ~cut_short
    timely = (arrears <= dust) & ~cut_short
    # Expected losses are parts in a million, so rounding error must not pass for a loss.
    lost = np.where((timely & repaid) | (issued - value <= dust), 0.0, issued - value)
    return NoteMeasures(
        timely_interest=timely,
        ultimate_interest=ultimate,
        repaid=repaid,
        paid_in_full=repaid & ultimate & (missed <= dust),
        pv_loss=ratio(lost, issued),
        principal_loss=ratio(unpaid * ~repaid, issued),
        wal=ratio(paid_years, paid, np.nan),
        released=released,
        last_periods=state.last_row,
    )
