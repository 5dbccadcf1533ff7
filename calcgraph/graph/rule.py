"""A compiled node: how it is evaluated, and the account that it then gives of any cell."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from calcgraph.documents.yaml import Item
from calcgraph.errors import Place
from calcgraph.graph.reading import Shape, read_value
from calcgraph.language.arrays import Array, Cell, Value
from calcgraph.language.forms import Form
from calcgraph.language.kernels import Evidence
from calcgraph.language.scales import Scale
from calcgraph.language.terms import Frame, Use
from calcgraph.rules.nodes import Node, Origin


@dataclass(frozen=True)
class Pick:
    """A judgement as a deal states it: a position in the range, or a value."""

    position: Array | None
    value: Array | None
    reason: str


@dataclass(frozen=True)
class Given:
    """A value from outside the rules."""

    value: Value | Pick
    origin: Origin
    place: Place
    detail: str = ""
    reason: str = ""


@dataclass(frozen=True)
class Row:
    """A table row, or one cell of a two-way table, and its weight in the value looked up."""

    label: str
    weight: float
    value: Any
    source: str


@dataclass(frozen=True)
class Account:
    """Where some cells of a node came from."""

    origin: Origin
    place: Place
    detail: str = ""
    cite: tuple[str, ...] = ()
    reason: str = ""
    uses: Sequence[Use | Evidence] = ()
    rows: Sequence[Row] = ()
    warning: str = ""
    trial: "tuple[NodeFrame, Sequence[Use | Evidence]] | None" = None
    """What a goal seek used at its answer, and the frame in which that was evaluated."""


@dataclass(frozen=True)
class Outcome:
    value: Value
    account: Callable[[Cell], Account]


class NodeFrame(Frame, Protocol):
    @property
    def scale(self) -> Scale: ...

    def conformed(self, given: Given) -> Value:
        """A given value lined up with the axes that the rules declare."""

    def trial(self, node: str, given: Given) -> "NodeFrame":
        """A frame in which one node is pinned. What does not depend on it is shared with this one."""

    def complete(self, compute: Callable[[], Array]) -> Array:
        """Run `compute` to its end here, however deep the graph below it."""


@dataclass(frozen=True, eq=False)
class Rule(ABC):
    node: Node
    form: Form
    crossed: frozenset[str] = field(default=frozenset(), kw_only=True)
    """The axes along which one cell is made from others."""
    depth: int = field(default=0, kw_only=True)
    """How deeply its formulas nest, which is what evaluating it costs in stack."""

    @abstractmethod
    def compute(self, frame: NodeFrame) -> Outcome: ...

    def read_given(self, item: Item, shape: Shape, origin: Origin) -> Given:
        """A value that replaces the computed one, perhaps written as `{value: ..., reason: ...}`."""
        item, reason = value_and_reason(item)
        return Given(read_value(item, shape), Origin.OVERRIDE, item.at, reason=reason)

    def evaluate(self, frame: NodeFrame, given: Given | None) -> Outcome:
        if given is None:
            return self.compute(frame)
        account = Account(given.origin, given.place, given.detail, self.node.basis.cite, given.reason)
        return Outcome(frame.conformed(given), lambda at: account)

    def account(self, detail: str, uses: Iterable[Use | Evidence] = (), **changes: Any) -> Account:
        """An account on the node's own basis."""
        node = self.node
        own = Account(node.origin, node.place, detail, node.basis.cite, node.basis.reason, tuple(uses))
        return replace(own, **changes)


def value_and_reason(item: Item) -> tuple[Item, str]:
    if "value" in item.entries and item.entries.keys() <= {"value", "reason"}:
        return item["value"], item.text_of("reason")
    return item, ""


def arrays_of(value: Value) -> Mapping[str, Array]:
    """A value's arrays by column; one without columns has the single column ""."""
    return {"": value} if isinstance(value, Array) else value


def one_line(item: Item) -> str:
    return " ".join(item.text.split())
