"""Where a deal stands while its waterfall runs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcgraph.finance.arrays import Flags, Floats
from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.waterfall.structure import Structure


@dataclass(eq=False)
class Claims:
    """One kind of debt. `owed` now and `paid` this period are (payees, paths)."""

    rows: dict[str, int]
    owed: Floats
    paid: Floats


@dataclass(eq=False)
class State:
    """Changed in place by each step, so a reader copies what it keeps. Arrays are (paths,)."""

    structure: Structure
    pool: PoolFlows
    """By period."""
    fees: Claims
    interest: Claims
    principal: Claims
    cash: Floats
    reserve: Floats
    released: Floats
    period: int = 0

    @classmethod
    def at_closing(cls, structure: Structure, pool: PoolFlows) -> "State":
        def claims(names: tuple[str, ...]) -> Claims:
            owed, paid = np.zeros((2, len(names), pool.paths))
            return Claims({name: row for row, name in enumerate(names)}, owed, paid)

        principal = claims(structure.note_names)
        principal.owed += np.array([[note.balance] for note in structure.notes])
        return cls(
            structure,
            pool,
            fees=claims(tuple(fee.name for fee in structure.fees)),
            interest=claims(structure.note_names),
            principal=principal,
            cash=np.zeros(pool.paths),
            reserve=np.full(pool.paths, float(structure.reserve.initial)),
            released=np.zeros(pool.paths),
        )

    @property
    def running(self) -> Flags:
        """The paths that have not ended before this period."""
        return self.pool.last_row >= self.period

    @property
    def ending(self) -> Flags:
        """The paths whose last period this is."""
        return np.asarray(self.pool.last_row == self.period)

    @cached_property
    def dust(self) -> float:
        """The largest shortfall that is rounding error: half a cent, or less in a deal of toy size."""
        return min(0.005, 1e-9 * self.pool.initial_balance)

    @cached_property
    def final_periods(self) -> Floats:
        """The period by which each note must be repaid, infinite with no legal final: (notes, 1)."""
        dates, finals = self.structure.dates, [note.legal_final for note in self.structure.notes]
        return np.array([[dates.last_period_by(final) if final else np.inf] for final in finals], float)

    @cached_property
    def charged_off(self) -> Floats:
        """To date: (periods, paths)."""
        return self.pool.charge_offs.cumsum(axis=0)

    @cached_property
    def recovered(self) -> Floats:
        """To date: (periods, paths)."""
        return self.pool.recoveries.cumsum(axis=0)

    def pool_balance(self, period: int) -> Floats:
        """What the deal's documents count at the end of a period: loans that are not yet charged off."""
        if period < 0:
            return np.full(self.pool.paths, self.pool.initial_balance)
        return np.asarray(self.pool.balance[period] + self.pool.awaiting_charge_off[period])
