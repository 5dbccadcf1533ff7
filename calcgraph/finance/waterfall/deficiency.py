"""Principal deficiency ledgers."""

import numpy as np

from calcgraph.finance.arrays import Floats
from calcgraph.finance.waterfall.sharing import total_owed
from calcgraph.finance.waterfall.state import State
from calcgraph.finance.waterfall.structure import FIRST_LOSS


def debit(state: State, loss: Floats) -> None:
    """Record `loss` (paths,), most junior ledger first. The most senior takes what the others cannot."""
    structure, ledgers = state.structure, state.deficiency.owed
    for row, notes in reversed(list(enumerate(structure.deficiency_ledgers))):
        taken = loss
        if row:
            taken = np.minimum(loss, np.maximum(_limit(state, notes) - ledgers[row], 0))
        ledgers[row] += taken
        loss = loss - taken


def _limit(state: State, notes: tuple[str, ...]) -> Floats | float:
    if notes != (FIRST_LOSS,):
        return total_owed(state.principal, notes)
    structure = state.structure
    return state.pool.initial_balance + structure.prefunded - sum(note.balance for note in structure.notes)
