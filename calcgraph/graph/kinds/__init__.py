"""One module a node kind, holding its compilation, evaluation and account.

Each offers `mentions(node)`, the items that may name other nodes, and `build(builder)`.
"""

from collections.abc import Iterable, Mapping
from typing import Protocol

from calcgraph.documents.yaml import Item
from calcgraph.graph.builder import Builder
from calcgraph.graph.kinds import axis, cases, check, formula, input, judgement, solve, table, value
from calcgraph.graph.rule import Rule
from calcgraph.rules.nodes import Node


class Kind(Protocol):
    def mentions(self, node: Node) -> Iterable[Item | None]: ...

    def build(self, builder: Builder) -> Rule: ...


KINDS: Mapping[str, Kind] = {
    "input": input,
    "value": value,
    "table": table,
    "formula": formula,
    "cases": cases,
    "judgement": judgement,
    "solve": solve,
    "check": check,
    "axis": axis,
}
