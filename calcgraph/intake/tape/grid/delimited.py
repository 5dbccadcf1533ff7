"""Reads a delimited text file into a `Grid`."""

import csv
import io
import re
import warnings
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from calcgraph.documents.text import shown_path
from calcgraph.errors import Place, Problem, refuse
from calcgraph.intake.tape.grid.cells import (
    NO_VALUE,
    Cells,
    Flags,
    Grid,
    SetAside,
    Texts,
    first_few,
    name_key,
    texts_from,
)
from calcgraph.intake.tape.grid.numbers import decimal_marks
from calcgraph.intake.tape.grid.records import (
    Header,
    Records,
    body,
    body_rows,
    find_header,
    find_records,
    read_utf8,
    rows_at,
)

_SAMPLE_ROWS = 200
_TOTAL = re.compile(
    r"((grand|sub|pool|portfolio)[ -]?)?(totals?|totale|totaal|totaux|sum|summe|gesamt(summe)?)"
    r"( (pool|portfolio|général|general|loans)| ?[/(&].*)? ?:?",
    re.IGNORECASE,
)
_TOTAL_INITIALS = frozenset("GSPTgspt")


def read_grid(
    path: Path, columns: Collection[str], named_at: Place | None = None, numeric: Collection[str] = ()
) -> Grid:
    """Those of `columns` that the file has, matched whatever their case, spaces and punctuation.

    `named_at` is where another file names this one. Listing a column in `numeric` makes it faster to read.
    """
    file = shown_path(path)
    data = read_utf8(path, named_at)
    header = find_header(data, columns, file)
    positions = _positions(header, columns, file)
    if not positions:
        return Grid(file, header.names, header.line, {}, np.empty(0, dtype=np.intp))
    records = find_records(data, header, file)
    if not (records.widths > 1).any() and not data[header.body_offset :].strip():
        raise _no_rows(file, header)
    mark = _decimal_mark(data, header, [positions[name] for name in numeric or columns if name in positions])
    plain = {positions[name] for name in numeric if name in positions and mark}
    # The first column is where a totals row has its label.
    by_position = _read_cells(data, header, records, {0, *positions.values()}, plain, mark, file)
    cells = {name: by_position[at] for name, at in positions.items()}
    whole = Grid(file, header.names, header.line, cells, records.lines, mark)
    return _without_other_rows(whole, data, header, records, _labelled_totals(by_position, len(whole)))


def _no_rows(file: str, header: Header) -> Exception:
    return refuse("there are no rows under the column names", "add them", Place(file, header.line))


def _positions(header: Header, columns: Collection[str], file: str) -> dict[str, int]:
    keys = [name_key(name) for name in header.names]
    positions = {}
    for name in columns:
        found = [at for at, key in enumerate(keys) if key == name_key(name)]
        if len(found) > 1:
            what = f"columns {found[0] + 1} and {found[1] + 1} are both named {name}"
            raise refuse(what, "remove or rename one of them", Place(file, header.line))
        if found:
            positions[name] = found[0]
    return positions


def _decimal_mark(data: bytes, header: Header, positions: list[int]) -> str:
    try:
        rows = list(islice(body_rows(data, header), _SAMPLE_ROWS))
    except csv.Error:
        return ""
    marks = decimal_marks(row[at].strip() for row in rows for at in positions if at < len(row))
    if not marks and header.delimiter == ",":
        return "."
    return marks.pop() if len(marks) == 1 else ""


def _read_cells(
    data: bytes, header: Header, records: Records, wanted: set[int], plain: set[int], mark: str, file: str
) -> dict[int, Cells]:
    """Columns by position: numbers for those of `plain` that hold nothing else, text for the rest."""
    import pandas as pd

    # pandas takes the table's width from its first line, so it is given one as wide as any.
    width = max(int(records.widths.max()), len(header.names))
    no_value = [spelt for word in NO_VALUE for spelt in (word, word.upper(), word.title())]

    def read(positions: set[int], numbers: set[int]) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", pd.errors.DtypeWarning)
            return pd.read_csv(
                _WithHeader(body(data, header), header.delimiter.join(map(str, range(width)))),
                sep=header.delimiter,
                usecols=sorted(positions),
                dtype={str(at): object for at in positions - numbers},
                decimal=mark if mark and mark != header.delimiter else ".",
                na_values={str(at): no_value for at in numbers},
                keep_default_na=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                index_col=False,
            )

    if mark == header.delimiter:
        plain = set()
    try:
        frame = read(wanted, plain)
        numbers = {at for at in plain if frame[str(at)].dtype.kind in "if"}
        again = read(plain - numbers, set()) if plain - numbers else frame
    except (pd.errors.ParserError, OverflowError):
        frame = None
    if frame is None or len(frame) != len(records.lines):
        place = Place(file, int(records.lines[-1]))
        raise refuse(
            "the file ends in the middle of a quoted cell", "get a whole copy, or close the quote", place
        )
    return {
        at: frame[str(at)].to_numpy(dtype=np.float64)
        if at in numbers
        else texts_from((again if at in plain else frame)[str(at)].to_numpy())
        for at in wanted
    }


class _WithHeader(io.RawIOBase):
    """A stream of one line and then another stream, which spares a copy of a large file."""

    def __init__(self, rest: io.BytesIO, line: str) -> None:
        self.first, self.rest = io.BytesIO(f"{line}\n".encode()), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self.first.readinto(buffer) or self.rest.readinto(buffer)


def _labelled_totals(columns: Mapping[int, Cells], rows: int) -> Flags:
    found = np.zeros(rows, dtype=bool)
    for column in columns.values():
        if isinstance(column, Texts):
            labels = [
                at
                for at, text in enumerate(column.distinct)
                if text[:1] in _TOTAL_INITIALS and _TOTAL.fullmatch(text)
            ]
            found |= np.isin(column.codes, labels)
    return found


def _without_other_rows(grid: Grid, data: bytes, header: Header, records: Records, totals: Flags) -> Grid:
    """Drops empty lines, sets totals and footnotes aside, and refuses rows of the wrong width."""
    named = max(at for at, name in enumerate(header.names) if name) + 1
    filled = np.sum([~grid.blank(name) for name in grid.cells], axis=0)
    widths = records.widths[(filled > 0) & ~totals & (records.widths >= named)]
    usual = int(np.bincount(widths).argmax()) if len(widths) else named
    if usual > len(header.names) and not _padded(data, header, named):
        usual = len(header.names)
    fits = records.widths == usual
    keep = fits & ~totals
    last = np.flatnonzero(keep & (filled > 1)).max(initial=-1)
    doubtful = np.flatnonzero(~totals & (~fits | (filled <= 1)))
    set_aside = [SetAside(line, "a totals row") for line in grid.lines[totals].tolist()]
    faults = []
    for row, cells in zip(doubtful, rows_at(data, header, grid.lines[doubtful].tolist()), strict=True):
        if not any(cells):
            keep[row] = False
        elif _is_note(cells, below_table=row > last >= 0):
            keep[row] = False
            set_aside.append(SetAside(int(grid.lines[row]), "a note"))
        elif not fits[row]:
            faults.append((row, len(cells)))
    if faults:
        raise first_few((_wrong_width(grid, row, width, usual) for row, width in faults), len(faults))
    if not keep.any():
        raise _no_rows(grid.file, header)
    in_order = tuple(sorted(set_aside, key=lambda row: row.line))
    return replace(grid.take(keep), set_aside=in_order, totals=grid.take(totals) if totals.any() else None)


def _padded(data: bytes, header: Header, named: int) -> bool:
    """Whether rows are wider than the header only because they end in delimiters."""
    return not any(cell.strip() for row in body_rows(data, header) for cell in row[named:])


def _is_note(cells: list[str], below_table: bool) -> bool:
    words = len(re.findall(r"[^\W\d]{2,}", cells[0])) if " " in cells[0] else 0
    return not any(cells[1:]) and (cells[0].startswith("#") or (below_table and words > 0))


def _wrong_width(grid: Grid, row: int, width: int, usual: int) -> Problem:
    what = f"this row has {width} cell{'s' * (width != 1)} where the table has {usual}"
    if width > usual:
        return Problem(what, "put quotes around any cell that holds the delimiter", grid.place(row))
    if width < len(grid.header):
        what += f": it ends before {grid.header[width] or 'the last column'}"
    return Problem(what, "complete the row, or get a whole copy of the file", grid.place(row))
