"""Loan tapes: a file becomes a `Grid` of cells, and a `Layout` says which columns make the `Tape`."""

from pathlib import Path

from calcgraph.errors import Place
from calcgraph.intake.tape.grid import SetAside, read_grid
from calcgraph.intake.tape.layout import ABS_EE_AUTO_LOAN
from calcgraph.intake.tape.loans import Tape, tape_from

__all__ = ["SetAside", "Tape", "read_tape"]


def read_tape(path: Path, named_at: Place | None = None) -> Tape:
    """The open loans of a CSV tape with ABS-EE field names. `named_at` is where a deal names the file."""
    layout = ABS_EE_AUTO_LOAN
    return tape_from(read_grid(path, layout.columns, named_at, numeric=layout.numeric), layout)
