"""`value`: a constant."""

from dataclasses import dataclass

from calcgraph.documents.yaml import Item
from calcgraph.graph.builder import Builder
from calcgraph.graph.reading import read_array
from calcgraph.graph.rule import NodeFrame, Outcome, Rule
from calcgraph.language.arrays import Array
from calcgraph.rules.nodes import Node


@dataclass(frozen=True, eq=False)
class ValueRule(Rule):
    value: Array

    def compute(self, frame: NodeFrame) -> Outcome:
        return Outcome(self.value, lambda at: self.account(""))


def mentions(node: Node) -> list[Item]:
    return []


def build(builder: Builder) -> Rule:
    value = read_array(builder.node.item["value"], builder.shape(builder.declared))
    return ValueRule(builder.node, builder.declared.by(axis.name for axis in value.axes), value)
