"""`check`: a condition that should hold, with a message and a severity."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from calcgraph.documents.yaml import Item
from calcgraph.graph.builder import Builder, axes_of
from calcgraph.graph.rule import NodeFrame, Outcome, Rule, one_line
from calcgraph.language.checker import TRUE
from calcgraph.language.forms import FLAG
from calcgraph.language.terms import If, Read, Term
from calcgraph.rules.nodes import Node

_SHOWN_NODE = re.compile(r"\{([A-Za-z]\w*)\}")


@dataclass(frozen=True, eq=False)
class CheckRule(Rule):
    term: Term
    shown: tuple[str, ...]
    """The nodes whose values the message shows."""

    @property
    def severity(self) -> str:
        return self.node.item.text_of("severity", "warning")

    def message(self, values: Mapping[str, str]) -> str:
        return _SHOWN_NODE.sub(lambda match: values[match[1]], one_line(self.node.item["message"]))

    def compute(self, frame: NodeFrame) -> Outcome:
        item = self.node.item
        detail = one_line(item["check"]) + (f", when {one_line(item['when'])}" if item.get("when") else "")
        return Outcome(self.term.evaluate(frame), lambda at: self.account(detail, self.term.uses(frame, at)))


def mentions(node: Node) -> list[Item | None]:
    return [node.item["check"], node.item.get("when"), *_shown(node)]


def build(builder: Builder) -> Rule:
    node = builder.node
    term = builder.formula(node.item["check"], FLAG)
    if when := node.item.get("when"):
        applies = builder.formula(when, FLAG, "a `when`")
        term = If(FLAG.by(axes_of(applies, term)), applies, term, TRUE)
    shown = [builder.formula(name) for name in _shown(node)]
    for each in shown:
        if not isinstance(each, Read) or each.form.columns:
            builder.problems.add(
                "a message can show only a node without columns", "name one", node.item["message"].at
            )
    return CheckRule(node, FLAG.by(term.form.axes), term, tuple(name.text for name in _shown(node)))


def _shown(node: Node) -> Iterator[Item]:
    message = node.item["message"]
    for name in _SHOWN_NODE.findall(message.text):
        yield replace(message, value=name, text=name)
