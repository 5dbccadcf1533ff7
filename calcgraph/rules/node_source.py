"""A node's text as its author wrote it, ready to stand in another rule file."""

import re
from pathlib import Path

import yaml

from calcgraph.documents.text import read_text
from calcgraph.documents.yaml import MAX_BYTES, Item, parse_yaml
from calcgraph.errors import CalcgraphError
from calcgraph.rules.nodes import Node

_COMMENT = re.compile(r"(?:^|\s)(#.*)")


def node_source(node: Node) -> str:
    """With the comments inside it and straight above it. It always reads back as the same node.

    Text that cannot stand alone, as when it uses another node's anchor, is written out afresh.
    """
    lines = read_text(Path(node.place.file), MAX_BYTES).split("\n")
    text = "".join(f"{line}\n" for line in _own_lines(lines, node.place.line - 1, node.place.column))
    if _reads_as(text, node):
        return text
    comments = "".join(f"{comment}\n" for comment in _COMMENT.findall(text))
    tree = _tree(Item({node.name: node.item}, node.place))
    return comments + str(yaml.serialize(tree, Dumper=_AsTyped, allow_unicode=True, width=110))


def _own_lines(lines: list[str], key: int, margin: int) -> list[str]:
    def is_inside(line: str) -> bool:
        return bool(line.strip()) and len(line) - len(line.lstrip()) > margin

    def is_outer_comment(line: str) -> bool:
        return line.lstrip().startswith("#") and not is_inside(line) and "yaml-language-server" not in line

    start, end = key, key + 1
    while start and is_outer_comment(lines[start - 1]):
        start -= 1
    for number, line in enumerate(lines[key + 1 :], key + 1):
        if is_inside(line) or line.lstrip().startswith(("}", "]")):
            end = number + 1
        elif line.strip() and not is_outer_comment(line):
            break
    return [line.removeprefix(" " * margin) for line in lines[start:end]]


def _reads_as(text: str, node: Node) -> bool:
    try:
        entries = parse_yaml(text, node.place.file).entries
    except CalcgraphError:
        return False
    return list(entries) == [node.name] and entries[node.name].plain() == node.item.plain()


class _AsTyped(yaml.SafeDumper):
    """Quotes nothing for looking like a number, since quotes have meaning in a rule."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def _tree(item: Item) -> yaml.Node:
    if isinstance(item.value, dict):
        pairs = [(_tree(Item(key, item.place, key)), _tree(entry)) for key, entry in item.value.items()]
        return yaml.MappingNode(_AsTyped.DEFAULT_MAPPING_TAG, pairs, flow_style=False)
    if isinstance(item.value, list):
        is_flat = all(member.is_scalar and _is_word(member.text) for member in item.value)
        return yaml.SequenceNode(
            _AsTyped.DEFAULT_SEQUENCE_TAG, list(map(_tree, item.value)), flow_style=is_flat
        )
    is_plain = not item.text or (_is_word(item.text) and ": " not in item.text)
    style = '"' if item.quoted else None if is_plain else ">"
    return yaml.ScalarNode(
        _AsTyped.DEFAULT_SCALAR_TAG, item.text or ("" if item.quoted else "null"), style=style
    )


def _is_word(text: str) -> bool:
    """Whether it needs neither quotes nor a block, even between brackets."""
    return bool(re.fullmatch(r"-?[\w¶§.][\w¶§ .%/+-]*", text))
