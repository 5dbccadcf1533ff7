"""Where each value of a YAML text is written, for changing it in place. Aliases are left as they are."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import yaml

from calcgraph.documents.yaml import LOADER

LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")


@dataclass
class Span:
    """A value as it is written, from its first character to its last."""

    event: Any
    start: int
    end: int
    in_flow: bool = False
    children: "list[Span]" = field(default_factory=list)
    """A mapping's keys and values take turns."""

    @property
    def is_flow(self) -> bool:
        return bool(getattr(self.event, "flow_style", False))

    @cached_property
    def entries(self) -> "dict[str, tuple[Span, Span]]":
        is_mapping = isinstance(self.event, yaml.MappingStartEvent)
        pairs = zip(self.children[::2], self.children[1::2], strict=True) if is_mapping else ()
        return {getattr(key.event, "value", "").strip(): (key, value) for key, value in pairs}


def read_spans(text: str) -> Span:
    """Of the mapping or list that the text holds."""
    lines = [0, *(match.end() for match in LINE_BREAK.finditer(text)), len(text)]
    stack = [Span(None, 0, 0)]
    for event in yaml.parse(plain_spaces(text), Loader=LOADER):
        marks: tuple[Any, Any] = event.start_mark, event.end_mark
        start, end = (lines[mark.line] + mark.column for mark in marks)
        if isinstance(event, yaml.CollectionEndEvent):
            done = stack.pop()
            done.end = end if done.is_flow else done.children[-1].end
        elif isinstance(event, yaml.NodeEvent):
            span = Span(event, start, start + len(text[start:end].rstrip()), stack[-1].is_flow)
            stack[-1].children.append(span)
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append(span)
    return next((span for span in stack[0].children if span.children), Span(None, 0, 0))


def plain_spaces(text: str) -> str:
    return _ODD_SPACE.sub(" ", text)
