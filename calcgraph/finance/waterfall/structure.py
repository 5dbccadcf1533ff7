"""The terms of a deal's liabilities, as its documents state them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any, TypeAlias

from calcgraph.errors import Place
from calcgraph.finance.arrays import Floats
from calcgraph.finance.dates import Dates, DayCount

Read: TypeAlias = Callable[[str, str | None], float | Floats]
Formula: TypeAlias = Callable[[Read], Any]
"""Gives one value or (paths,), with NaN where it divides by zero."""


@dataclass(frozen=True)
class Note:
    name: str
    balance: float
    coupon: float
    day_count: DayCount = DayCount.THIRTY_360
    legal_final: date | None = None
    place: Place | None = None


@dataclass(frozen=True)
class Fee:
    """A year's fee is `rate` of the opening pool balance, plus `fixed`."""

    name: str
    rate: float = 0.0
    fixed: float = 0.0
    place: Place | None = None


@dataclass(frozen=True)
class Reserve:
    initial: float = 0.0
    target: float | Formula = 0.0
    place: Place | None = None


class Kind(StrEnum):
    FEE = "fee"
    INTEREST = "interest"
    PRINCIPAL = "principal"
    RESERVE = "reserve"
    RELEASE = "release"


@dataclass(frozen=True)
class Step:
    kind: Kind
    payees: tuple[str, ...]
    amount: float | Formula | None = None
    """The most that the step pays."""
    when: bool | Formula | None = None
    draws_reserve: bool = False
    pro_rata: bool = False
    place: Place | None = None
    text: str = ""

    @property
    def is_unlimited(self) -> bool:
        return self.amount is None and self.when is None


@dataclass(frozen=True)
class Structure:
    """The last step is a release with no limit, so that no cash is left over."""

    dates: Dates
    notes: tuple[Note, ...]
    steps: tuple[Step, ...]
    fees: tuple[Fee, ...] = ()
    reserve: Reserve = Reserve()

    @property
    def note_names(self) -> tuple[str, ...]:
        return tuple(note.name for note in self.notes)
