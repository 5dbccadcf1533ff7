"""Reads a delimited text file into a `Grid`."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from calcgraph.documents.text import shown_path
from calcgraph.errors import CalcgraphError, Place, Problem, refuse
from calcgraph.intake.tape.grid.cells import (
    Cells,
    Flags,
    Grid,
    SetAside,
    Texts,
    cell_text,
    first_few,
    name_key,
)
from calcgraph.intake.tape.grid.columns import read_columns, sample_columns
from calcgraph.intake.tape.grid.numbers import decimal_marks
from calcgraph.intake.tape.grid.records import (
    Header,
    Records,
    body_rows,
    find_header,
    find_records,
    read_utf8,
    rows_at,
)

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
    # The first column is where a totals row has its label.
    sample = sample_columns(data, header, {0, *positions.values()})
    figures = {positions[name] for name in numeric or columns if name in positions}
    mark = _decimal_mark(header, (text for at in figures for text in sample[at]))
    by_position = read_columns(data, header, records, sample, figures if numeric else set(), mark, file)
    cells = {name: by_position[at] for name, at in positions.items()}
    whole = Grid(file, header.names, header.line, cells, records.lines, mark)
    return _without_other_rows(whole, data, header, records, by_position)


def _no_rows(file: str, header: Header) -> CalcgraphError:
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


def _decimal_mark(header: Header, figures: Iterable[str]) -> str:
    marks = decimal_marks(figures)
    if not marks and header.delimiter == ",":
        return "."
    return marks.pop() if len(marks) == 1 else ""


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


def _without_other_rows(
    grid: Grid, data: bytes, header: Header, records: Records, columns: Mapping[int, Cells]
) -> Grid:
    """Drops empty lines, sets totals and footnotes aside, and refuses rows of the wrong width."""
    totals = _labelled_totals(columns, len(grid))
    named = max(at for at, name in enumerate(header.names) if name) + 1
    filled = np.zeros(len(grid), dtype=np.int16)
    for name in grid.cells:
        filled += ~grid.blank(name)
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
    for row, cells in zip(
        doubtful.tolist(), rows_at(data, header, grid.lines[doubtful].tolist()), strict=True
    ):
        if not any(cells):
            keep[row] = False
        elif _is_note(cells, cell_text(columns[0], last) if row > last >= 0 else None):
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


def _is_note(cells: list[str], last_row_starts: str | None) -> bool:
    """A lone comment, or words below the table that are not the start of a row that was cut short."""
    if any(cells[1:]):
        return False
    if cells[0].startswith("# "):
        return True
    in_words = " " in cells[0] and len(re.findall(r"[^\W\d]{2,}", cells[0])) > 1
    return in_words and last_row_starts is not None and not last_row_starts.startswith(cells[0])


def _wrong_width(grid: Grid, row: int, width: int, usual: int) -> Problem:
    what = f"this row has {width} cell{'s' * (width != 1)} where the table has {usual}"
    if width > usual:
        return Problem(what, "put quotes around any cell that holds the delimiter", grid.place(row))
    if width < len(grid.header):
        what += f": it ends before {grid.header[width] or 'the last column'}"
    return Problem(what, "complete the row, or get a whole copy of the file", grid.place(row))
