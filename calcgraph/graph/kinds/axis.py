"""`axis`: declares an axis. In a formula, its name stands for its labels."""

from dataclasses import dataclass

from calcgraph.documents.yaml import Item
from calcgraph.errors import refuse
from calcgraph.graph.builder import Builder
from calcgraph.graph.reading import Shape
from calcgraph.graph.rule import Given, NodeFrame, Outcome, Rule, arrays_of, one_line
from calcgraph.language.arrays import Axis
from calcgraph.language.forms import NUMBER, UNKNOWN_AXIS, Form
from calcgraph.language.terms import Term
from calcgraph.language.units import Unit
from calcgraph.rules.nodes import Node, Origin

MAX_COUNT = 1_000_000


@dataclass(frozen=True, eq=False)
class AxisRule(Rule):
    term: Term | None

    @property
    def of(self) -> str:
        return labelled_by(self.node)

    def read_given(self, item: Item, shape: Shape, origin: Origin) -> Given:
        raise refuse(
            f"{self.node.name} is an axis, and cannot be given", "give what it is built from", item.at
        )

    def compute(self, frame: NodeFrame) -> Outcome:
        name, term = self.node.name, self.term
        if term is None:
            return Outcome(Axis.of(name, _labels(self.node)).points, lambda at: self.account(""))
        if self.of:
            found = (array.axis(name) for array in arrays_of(term.evaluate(frame)).values())
            axis, detail = next(filter(None, found), Axis(name, ("1",))), f"the labels of {self.of}"
            axis = Axis(name, axis.labels) if self.form.is_only(Unit.TEXT) else Axis.of(name, axis.labels)
            if axis.unit == Unit.TEXT and not self.form.is_only(Unit.TEXT):
                raise refuse(f"the labels of {self.of} are not whole numbers", f"number each {name}")
        else:
            count = term.array(frame)
            if count.axes or count.gaps is not None or not 1 <= count.data <= MAX_COUNT or count.data % 1:
                raise refuse(f"the count is not one whole number from 1 to {MAX_COUNT:,}", "check its inputs")
            axis, detail = (
                Axis.counted(name, int(count.data)),
                f"1 to {one_line(self.node.item['axis']['count'])}",
            )
        return Outcome(axis.points, lambda at: self.account(detail, term.uses(frame, at)))


def fixed_axis(node: Node) -> Axis | None:
    """The axis, if the node lists its labels."""
    return Axis.of(node.name, _labels(node)) if isinstance(node.item["axis"].value, list) else None


def labelled_by(node: Node) -> str:
    """The node from whose value this axis takes its labels, if any."""
    return node.item["axis"].text_of("of") if node.kind == "axis" else ""


def mentions(node: Node) -> list[Item]:
    return list(node.item["axis"].entries.values())


def build(builder: Builder) -> Rule:
    node, spec = builder.node, builder.node.item["axis"]
    if fixed := fixed_axis(node):
        if len(set(fixed.labels)) < len(fixed):
            raise refuse(f"{node.name} lists a label twice", "remove one", spec.at)
        choices = fixed.labels if fixed.unit == Unit.TEXT else ()
        return AxisRule(node, Form.of(fixed.unit, [node.name], choices), None)
    if count := spec.get("count"):
        term = builder.formula(count, NUMBER, "the count")
        return AxisRule(node, Form.of(node.unit or Unit.NUMBER, [node.name]), term)
    term = builder.formula(spec["of"])
    if not term.form.axes & {node.name, UNKNOWN_AXIS}:
        raise refuse(
            f"{spec['of'].text} does not vary by {node.name}", "name a node that does", spec["of"].place
        )
    return AxisRule(node, Form.of(node.unit or Unit.TEXT, [node.name]), term)


def _labels(node: Node) -> list[str]:
    return [member.text.strip() for member in node.item["axis"].members]
