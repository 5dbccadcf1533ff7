"""The assumptions under which a pool is projected."""

from dataclasses import dataclass, fields, replace

import numpy as np

from calcgraph.errors import Problems
from calcgraph.finance.arrays import Floats, Indices, distinct_columns

MAX_LAG = 120
TIMING_TOLERANCE = 0.005
"""Shares printed to two decimals of a percent can miss 100% by about this much."""

_ALTERNATIVES = (("cdr", "mdr", "cumulative_default"), ("cpr", "smm", "abs_speed"))
_LAGS = ("recovery_lag", "charge_off_lag")


@dataclass(frozen=True, eq=False)
class Stress:
    """Each assumption is (months, paths), or None for zero. Either dimension may be 1.

    A rate's last month repeats. `default_timing` is zero after its last month.
    `cumulative_default` and the lags do not vary by month.
    """

    cdr: Floats | None = None
    mdr: Floats | None = None
    cumulative_default: Floats | None = None
    default_timing: Floats | None = None
    cpr: Floats | None = None
    smm: Floats | None = None
    abs_speed: Floats | None = None
    recovery_rate: Floats | None = None
    recovery_lag: Floats | None = None
    charge_off_lag: Floats | None = None
    index_rate: Floats | None = None
    fee_rate: Floats | None = None
    fee_minimum: Floats | None = None
    portfolio_yield: Floats | None = None
    charge_off_rate: Floats | None = None
    payment_rate: Floats | None = None
    purchase_rate: Floats | None = None
    dilution_rate: Floats | None = None
    amortise_from: Floats | None = None

    @property
    def given(self) -> dict[str, Floats]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def paths(self) -> int:
        return max((value.shape[1] for value in self.given.values()), default=1)

    def on(self, paths: Indices) -> "Stress":
        """The stress of some of the paths."""
        varying = {name: value[:, paths] for name, value in self.given.items() if value.shape[1] > 1}
        return replace(self, **varying)

    def distinct(self) -> tuple["Stress", Indices]:
        """The stress without repeated paths, and where each path is found in it."""
        first, kind = distinct_columns(self.given.values(), self.paths)
        return self.on(first), kind

    def monthly_defaults(self, months: int) -> Floats:
        """(months, paths or 1)"""
        return by_month(self.mdr if self.cdr is None else _monthly(self.cdr), months)

    def speeds(self, months: int) -> Floats:
        """The ABS speed if there is one, else the SMM: (months, paths or 1)."""
        if self.abs_speed is not None:
            return by_month(self.abs_speed, months)
        return by_month(self.smm if self.cpr is None else _monthly(self.cpr), months)

    def prepaid_share(self, speed: Floats, months_since_origination: Floats) -> Floats:
        """The SMM that one of `speeds` means for loans of that age. The two broadcast."""
        if self.abs_speed is None:
            return speed
        return speed / np.maximum(1 - speed * (months_since_origination - 1), speed)


def by_month(rate: Floats | None, months: int) -> Floats:
    """A rate with its last entry repeated: (months, paths or 1)."""
    if rate is None:
        return np.zeros((months, 1))
    return rate[np.minimum(np.arange(months), len(rate) - 1)]


def check_stress(stress: Stress) -> None:
    """Refuse assumptions that contradict each other or cannot be."""
    problems, given = Problems(), stress.given
    for names in _ALTERNATIVES:
        if len(both := [name for name in names if name in given]) > 1:
            problems.add(f"{' and '.join(both)} say the same thing in different ways", "give only one")
    if "cumulative_default" in given and "default_timing" not in given:
        problems.add("cumulative_default has no default_timing", "give the share that falls in each month")
    if "default_timing" in given and "cumulative_default" not in given:
        problems.add("default_timing has nothing to spread", "give cumulative_default too")
    for name, value in given.items():
        if name in ("index_rate", "fee_minimum", "amortise_from"):
            continue
        # A lifetime figure may ask for more than the pool holds: the excess is reported as unplaced.
        most = MAX_LAG if name in _LAGS else np.finfo(float).max if name == "cumulative_default" else 1
        wrong = value[~((value >= 0) & (value <= most))]
        if wrong.size and name in _LAGS:
            problems.add(f"{name} is {wrong[0]:g} months", f"keep it between 0 and {MAX_LAG}")
        elif wrong.size:
            problems.add(f"{name} is {wrong[0] * 100:g}%", "keep it between 0% and 100%")
    if stress.default_timing is not None:
        totals = stress.default_timing.sum(axis=0)
        if (wrong := totals[np.abs(totals - 1) > TIMING_TOLERANCE]).size:
            problems.add(f"default_timing adds up to {wrong[0] * 100:g}%", "make the shares add up to 100%")
    problems.raise_any()


def _monthly(yearly: Floats) -> Floats:
    return 1 - (1 - yearly) ** (1 / 12)
