"""Writes users' files: whole or not at all, and over another only when told to."""

import csv
import io
import os
import secrets
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from calcgraph.errors import Place, refuse

_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_bytes(headings: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """Figures keep all their digits. The byte order mark makes Excel read the file as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in (headings, *rows))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _inert(cell: object) -> object:
    """A spreadsheet runs text that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS) else cell


def write_whole(path: Path, content: bytes, force: bool = False) -> None:
    """Write beside `path` and then move into place, so that a failure leaves what was there."""
    draft = None
    try:
        if path.exists() and not path.is_file():
            raise refuse("this is not a file", "give a file's name", Place(str(path)))
        if os.path.lexists(path) and not force:
            raise refuse("the file exists", "choose another name, or add --force", Place(str(path)))
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{secrets.token_hex(8)}.part")
        draft.write_bytes(content)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        cause = "its folder does not exist" if isinstance(error, FileNotFoundError) else error.strerror
        raise refuse(f"cannot write the file: {cause}", "choose another place", Place(str(path))) from None
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink()
