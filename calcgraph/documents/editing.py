"""Changes values in a YAML file, and keeps its comments, layout, encoding and line ends."""

import codecs
import re
from collections.abc import Iterator, Mapping
from typing import TypeAlias

import yaml

from calcgraph.documents.spans import LINE_BREAK, Span, plain_spaces, read_spans
from calcgraph.documents.text import marked_encoding
from calcgraph.documents.yaml import Item, parse_yaml
from calcgraph.errors import CalcgraphError, Place, refuse

Route: TypeAlias = tuple[str | int, ...]
"""The keys and list positions that lead to a value."""

_ANCHOR = re.compile(r"&[\w-]+(\s+(#.*)?)+")
_PLAIN = re.compile(r"[\w./][\w./-]*")
_GROUPED = re.compile(r"[\d,.]+")
_MOST_PASSES = 10
_ONE_LINE = 1_000_000


def scalars(item: Item, route: Route = ()) -> Iterator[tuple[Route, Item]]:
    if isinstance(item.value, dict):
        for key, entry in item.value.items():
            yield from scalars(entry, (*route, key))
    elif isinstance(item.value, list):
        for position, member in enumerate(item.value):
            yield from scalars(member, (*route, position))
    else:
        yield route, item


def with_values(data: bytes, file: str, changes: Mapping[Route, str]) -> bytes:
    """The file with these scalars replaced. Whatever shared one of them by an alias keeps its old value."""
    encoding = exact_encoding(data)
    whole = data.decode(encoding)
    text = whole.lstrip("\ufeff").rstrip("\x1a")
    head, tail = whole[: whole.index(text)], whole[whole.index(text) + len(text) :]
    found = _texts(text, file)
    wanted = found | dict(changes)
    for _ in range(_MOST_PASSES):
        if found == wanted:
            return (head + text + tail).encode(encoding)
        root = read_spans(text)
        edits = {
            (start, end): words
            for route, value in wanted.items()
            if found.get(route) != value
            for start, end, words in [_edit(text, root, route, value, encoding, file)]
        }
        for (start, end), words in sorted(edits.items(), reverse=True):
            text = text[:start] + words + text[end:]
        found = _texts(text, file)
    raise _tangled(next(iter(changes)), file)


def exact_encoding(data: bytes) -> str:
    """One that names the byte order, so that any mark is decoded and written back as it was."""
    marked = marked_encoding(data)
    if marked in ("utf-16", "utf-32"):
        return f"{marked}-{'le' if data.startswith(codecs.BOM_LE) else 'be'}"
    if marked and marked != "utf-8-sig":
        return marked
    return "utf-8" if data.decode("utf-8", "ignore").encode() == data else "cp1252"


def _texts(text: str, file: str) -> dict[Route, str]:
    document = parse_yaml(text.replace("\r\n", "\n").replace("\r", "\n"), file)
    return {route: item.text for route, item in scalars(document)}


def _edit(text: str, root: Span, route: Route, value: str, encoding: str, file: str) -> tuple[int, int, str]:
    node = root
    for depth, key in enumerate(route, 1):
        if child := _child(node, key):
            node = child
        elif depth == len(route) and isinstance(key, str):
            entry = f"{_spelled(key, '', True, encoding)}: {_spelled(value, '', True, encoding)}"
            return _override(text, node, entry)
        else:
            raise _tangled(route, file)
    anchor = _ANCHOR.match(text, node.start, node.end)
    start = anchor.end() if anchor else node.start
    end = start + len(text[start : node.end].rstrip())
    return start, end, _spelled(value, getattr(node.event, "style", "") or "", node.in_flow, encoding)


def _child(node: Span, key: str | int) -> Span | None:
    if isinstance(key, int):
        return node.children[key] if node.children else None
    name = plain_spaces(key)
    pairs = zip(node.children[::2], node.children[1::2], strict=True)
    return next((value for own, value in pairs if getattr(own.event, "value", "").strip() == name), None)


def _override(text: str, node: Span, entry: str) -> tuple[int, int, str]:
    """Gives a mapping its own entry, in place of one that it takes from another."""
    if isinstance(node.event, yaml.AliasEvent):
        return node.start, node.end, f"{{<<: {text[node.start : node.end]}, {entry}}}"
    first = node.children[0]
    if first.in_flow:
        return first.start, first.start, f"{entry}, "
    line_end = LINE_BREAK.search(text)
    gap = (line_end[0] if line_end else "\n") + " " * first.event.start_mark.column
    return first.start, first.start, entry + gap


def _spelled(value: str, style: str, in_flow: bool, encoding: str) -> str:
    fits = value.encode(encoding, "ignore").decode(encoding) == value
    is_plain = _PLAIN.fullmatch(value) or (not in_flow and _GROUPED.fullmatch(value))
    if fits and is_plain and style not in ("'", '"'):
        return value
    quote = "'" if fits and style == "'" else '"'
    return str(yaml.safe_dump(value, default_style=quote, allow_unicode=fits, width=_ONE_LINE)).strip()


def _tangled(route: Route, file: str) -> CalcgraphError:
    what = f"{'.'.join(map(str, route))} is shared through aliases in a way that cannot be edited"
    return refuse(what, "write it out in its own place", Place(file))
