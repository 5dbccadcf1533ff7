"""References to the parts of a document, in one spelling."""

import re

from calcgraph.documents.yaml import Item

_SIGNS = (
    (re.compile(r"(¶|para(graph)?\b\.?|para(?=\d))\s*", re.IGNORECASE), "¶"),
    (re.compile(r"(§|sec(tion)?\b\.?)\s*", re.IGNORECASE), "§"),
)


def reference(text: str) -> str:
    """`para 46` as `¶46`, `section 4.1` as `§4.1`, `table 1` as `Table 1`."""
    text = " ".join(text.split())
    for word, sign in _SIGNS:
        if match := word.match(text):
            return sign + text[match.end() :]
    return text[:1].upper() + text[1:]


def references(item: Item | None) -> tuple[str, ...]:
    return tuple(reference(member.text) for member in item.members if member.text.strip()) if item else ()
