"""How a function written in plain NumPy is offered to the rules.

A kernel sees *paths*: every axis of its arguments that it does not name in `along` is flattened into
one, and paths on which an argument is not applicable are left out. The language puts the axes back.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from calcgraph.language.units import Unit


@dataclass(frozen=True)
class Parameter:
    name: str
    unit: Unit
    about: str
    along: tuple[str, ...] = ()
    """The axes that the kernel takes whole, such as `month` for a curve."""
    required: bool = False


@dataclass(frozen=True)
class Column:
    unit: Unit
    about: str
    along: tuple[str, ...] = ()
    """The axes that the kernel adds, such as `note`. Where the paths vary by one too, the two line up."""


@dataclass(frozen=True)
class Batch:
    """The arguments that a formula gave. Dates are days since 1970-01-01."""

    paths: int
    arguments: Mapping[str, NDArray[Any]]
    """Each is (*along, paths). Any dimension is 1 where the argument does not vary by it."""
    labels: Mapping[str, tuple[str, ...]]
    """The labels of each `along` axis that some argument varies by."""
    facts: Any = None
    """What the evaluation was given for the kernel's `needs`."""


@dataclass(frozen=True)
class Evidence:
    """A leaf of a trace: something from the deal that a kernel read."""

    name: str
    title: str
    source: str
    value: float | str | None = None
    unit: Unit = Unit.TEXT
    detail: str = ""


@dataclass(frozen=True)
class Computed:
    columns: Mapping[str, NDArray[Any]]
    """Each is (*along, paths); the last dimension may be 1. NaN stands for "not applicable"."""
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The labels of each axis that a column adds."""
    evidence: Callable[[int | None], Sequence[Evidence]] = lambda path: ()
    """What one path (or, given None, all of them) rests on. Called only for a trace."""


@dataclass(frozen=True)
class Kernel:
    """A function with one column gives that column; with more, formulas pick one as `node.column`.

    `compute` raises CalcgraphError for arguments that it cannot take.
    """

    name: str
    about: str
    parameters: tuple[Parameter, ...]
    columns: Mapping[str, Column]
    compute: Callable[[Batch], Computed]
    needs: str = ""
    """The name of something that is no node, such as `deal`, without which the kernel cannot run."""
