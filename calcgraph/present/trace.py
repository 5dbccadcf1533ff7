"""A trace at the terminal, as a tree."""

from collections.abc import Iterator

from rich.text import Text

from calcgraph.graph.trace import Step, Trace
from calcgraph.language.spelling import Plain, show
from calcgraph.present.terminal import say
from calcgraph.rules.nodes import Origin

_COLOURS = {
    Origin.CRITERIA: "green",
    Origin.EXTERNAL: "blue",
    Origin.HOUSE: "magenta",
    Origin.DEAL: "cyan",
    Origin.JUDGEMENT: "cyan",
    Origin.DEFAULT: "yellow",
    Origin.OVERRIDE: "red",
}
_NAME_WIDTH = 64
_VALUE_WIDTH = 14
_MOST_INDENT = 40
"""Levels. Past it a chain is not indented further, or its text would grow with the square of its length."""


def show_trace(trace: Trace, depth: int | None = None) -> None:
    lines = list(_lines(trace, depth))
    name_width = min(max(len(name) for name, _, _ in lines), _NAME_WIDTH)
    value_width = min(max(len(brief_value(step)) for _, step, _ in lines), _VALUE_WIDTH)
    for name, step, remark in lines:
        line = Text(f"{name:<{name_width}}  ")
        line.append(f"{brief_value(step):>{value_width}}  ", "bold")
        line.append(f"{step.origin:<9}", _COLOURS[step.origin])
        for text, style in _explanation(step, remark):
            if text:
                line.append(f"  {text}", style)
        say(line)


def brief_value(step: Step) -> str:
    """The value in a few characters: along an axis, its range."""
    cells = list(dict.fromkeys(_cells(step.value)))
    known = [cell for cell in cells if cell is not None]
    if step.unit is None or (step.value is None and step.origin == Origin.DEAL and not step.cite):
        return ""
    figures = [cell for cell in known if isinstance(cell, float)]
    ends: list[Plain] = [min(figures), max(figures)] if figures else [*known[:3]] or [None]
    shown = dict.fromkeys(show(end, step.unit) for end in ends)
    return (" to " if figures else ", ").join(shown) + (", …" if not figures and len(known) > 3 else "")


def _cells(value: Plain) -> Iterator[float | bool | str | None]:
    if isinstance(value, dict):
        for each in value.values():
            yield from _cells(each)
    else:
        yield value


def _explanation(step: Step, remark: str) -> list[tuple[str, str]]:
    if remark and remark != "…":
        return [(remark, "dim")]
    stated = step.origin in (Origin.DEAL, Origin.JUDGEMENT, Origin.OVERRIDE)
    return [
        (step.detail, ""),
        (", ".join(step.cite), "green"),
        (step.reason and f'"{step.reason}"', "italic"),
        (step.source if stated else "", "dim"),
        (remark, "dim"),
    ]


def _lines(trace: Trace, depth: int | None) -> Iterator[tuple[str, Step, str]]:
    """Each line's branches and name, its step, and why it is not opened. A step is opened once."""
    opened: set[str] = set()
    stack = [(trace.root, "", "", 0, False, trace.steps[trace.root])]
    while stack:
        id, branch, indent, level, aside, parent = stack.pop()
        step = trace.steps[id]
        # A label that the line above already shows is not repeated.
        own = [label for axis, label in step.at.items() if not level or parent.at.get(axis) != label]
        name = step.name.partition("[")[0] + (f"[{', '.join(own)}]" if own else "")
        remark = ""
        if aside:
            remark = "the other cells compared"
        elif id in opened:
            remark = "as above"
        elif step.uses and level == depth:
            remark = "…"
        yield branch + name, step, remark
        if not remark:
            opened.add(id)
            for position, used in reversed(list(enumerate(step.uses, 1))):
                last = position == len(step.uses)
                deeper = indent + ("   " if last else "│  ") if level < _MOST_INDENT else indent
                stack.append(
                    (used, indent + ("└─ " if last else "├─ "), deeper, level + 1, used in step.asides, step)
                )
