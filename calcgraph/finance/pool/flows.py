"""What any kind of pool hands to the waterfall."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calcgraph.finance.arrays import Floats, Indices, ratio

_AMOUNTS = ("defaults", "charge_offs", "prepayments", "scheduled_principal", "interest", "recoveries")
_BALANCES = ("balance", "awaiting_charge_off")


@dataclass(frozen=True, eq=False)
class Runoff:
    """How the performing balance runs off. Each is (months, paths); `balance` is the closing one."""

    balance: Floats
    defaults: Floats
    prepayments: Floats
    scheduled_principal: Floats
    interest: Floats


@dataclass(frozen=True, eq=False)
class PoolFlows(Runoff):
    """The runoff with what follows a default. A row is a month or a period: (rows, paths)."""

    awaiting_charge_off: Floats
    charge_offs: Floats
    recoveries: Floats
    initial_balance: float
    month_ends: Indices
    """Months from the cutoff to the end of each row: (rows,)."""
    unplaced_defaults: Floats
    """Defaults that the stress asked for and the pool was too small to take: (paths,)."""

    @property
    def paths(self) -> int:
        return int(self.balance.shape[1])

    @cached_property
    def collections(self) -> Floats:
        return self.interest + self.scheduled_principal + self.prepayments + self.recoveries

    @cached_property
    def last_row(self) -> Indices:
        """The last row in which anything happens: (paths,). No path's end depends on another path."""
        busy = (self.collections > 0) | (self.defaults > 0) | (self.charge_offs > 0) | (self.balance > 0)
        last: Indices = np.where(busy, np.arange(len(busy))[:, None], 0).max(axis=0)
        return last

    @property
    def default_rate(self) -> Floats:
        """Lifetime defaults over the initial balance: (paths,)."""
        return np.asarray(self.defaults.sum(axis=0) / self.initial_balance)

    @property
    def net_loss_rate(self) -> Floats:
        return np.asarray(self.default_rate - self.recoveries.sum(axis=0) / self.initial_balance)

    @property
    def unplaced_rate(self) -> Floats:
        return self.unplaced_defaults / self.initial_balance

    @property
    def average_life(self) -> Floats:
        """Years from the cutoff until a unit of balance is repaid or defaults: (paths,)."""
        leaving = self.scheduled_principal + self.prepayments + self.defaults
        return ratio(self.month_ends / 12 @ leaving, leaving.sum(axis=0), np.nan)

    def gathered(self, month_ends: Indices) -> "PoolFlows":
        """Monthly rows added up into the periods that end at `month_ends`."""
        if np.array_equal(month_ends, self.month_ends):
            return self
        starts = np.concatenate([[0], month_ends[:-1]])
        ends = np.minimum(month_ends, len(self.month_ends)) - 1
        rows = {name: np.add.reduceat(getattr(self, name), starts, axis=0) for name in _AMOUNTS}
        rows |= {name: getattr(self, name)[ends] for name in _BALANCES}
        return replace(self, month_ends=month_ends, **rows)  # type: ignore[arg-type]
