"""Writes to the terminal. What users typed is printed as text: never as markup or control codes."""

import json
import re
import sys
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from calcgraph.errors import Problem
from calcgraph.present.legible import legible

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_SHOWN_WIDTH = 160
_LONGEST_MESSAGE = 2_000


def harmless(text: str) -> str:
    return _CONTROL.sub(lambda match: " " if match[0] in "\t\n" else "\ufffd", text)


def say(text: str | Text = "", style: str = "", error: bool = False) -> None:
    """Print a line whole. The terminal wraps it, so that a pipe or a paste gets it unbroken."""
    line = Text(text, style=style) if isinstance(text, str) else text
    words = line.plain.lstrip("\n")  # blank lines may lead, but a name cannot start a line of its own
    line.plain = line.plain.removesuffix(words) + harmless(words)
    stream = sys.stderr if error else sys.stdout
    if stream.isatty():
        Console(file=stream, soft_wrap=True, highlight=False).print(line)
    else:
        print(line.plain, file=stream)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], left: Collection[int] = (0,)) -> None:
    """A plain table that survives a paste into an email. Columns not in `left` align right."""
    cells = [[legible(harmless(cell), sys.stdout.encoding) for cell in row] for row in (headings, *rows)]
    widths = [max(cell_len(row[column]) for row in cells) for column in range(len(headings))]

    def line(row: Sequence[str]) -> str:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = (cell + gaps[at] if at in left else gaps[at] + cell for at, cell in enumerate(row))
        return "  ".join(padded).rstrip()

    say(line(cells[0]), "bold")
    say(line(["-" * width for width in widths]), "dim")
    for row in cells[1:]:
        say(line(row))


def show_json(document: object) -> None:
    is_utf8 = (sys.stdout.encoding or "").lower() == "utf-8"
    text = json.dumps(document, indent=2, ensure_ascii=not is_utf8, allow_nan=False)
    # JSON escapes only the control codes below the space, and terminals obey others too.
    print(_CONTROL.sub(lambda code: code[0] if code[0] == "\n" else f"\\u{ord(code[0]):04x}", text))


def show_problems(problems: Iterable[Problem]) -> None:
    """Each fault on standard error, with its line and a pointer."""
    for problem in problems:
        say(str(replace(problem, what=_abridged(problem.what), fix=_abridged(problem.fix))), "bold red", True)
        place = problem.place
        if place and place.text.strip():
            start = max(place.column - _SHOWN_WIDTH // 2, 0) if len(place.text) > _SHOWN_WIDTH else 0
            text, column = place.text[start : start + _SHOWN_WIDTH], place.column - start
            say(f"{place.line:>5} | {text}", error=True)
            if place.width:
                before, fault = (
                    cell_len(legible(harmless(part), sys.stderr.encoding))
                    for part in (text[:column], text[column : column + place.width])
                )
                say(f"      | {' ' * before}{'^' * max(fault, 1)}", "red", error=True)


def _abridged(words: str) -> str:
    """A message may quote a value of any length."""
    half = _LONGEST_MESSAGE // 2
    return words if len(words) <= _LONGEST_MESSAGE else f"{words[:half]} … {words[-half:]}"
