"""A progress bar for reading a large file."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn

LARGE_FILE = 10_000_000
"""Bytes."""


@contextmanager
def reading_bar() -> Iterator[Callable[[int, int], None] | None]:
    """Gives what to call with the bytes done and in all, or None away from a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    columns = ("Reading", BarColumn(), TaskProgressColumn(), TimeRemainingColumn())
    bar = Progress(*columns, console=Console(file=sys.stderr), transient=True, redirect_stdout=False)
    task = bar.add_task("")

    def advance(done: int, total: int) -> None:
        if total >= LARGE_FILE:
            bar.update(task, completed=done, total=total)
            bar.start()

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()
