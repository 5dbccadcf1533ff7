"""Progress bars, on standard error and only on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    ProgressColumn,
    TaskProgressColumn,
    TimeRemainingColumn,
)

LARGE_FILE = 10_000_000
"""Bytes."""


@contextmanager
def reading_bar() -> Iterator[Callable[[int, int], None] | None]:
    """Gives what to call with the bytes done and in all, or None away from a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    bar = _bar("Reading", TaskProgressColumn())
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


@contextmanager
def deals_bar(total: int, done: int = 0) -> Iterator[Callable[[], None]]:
    """Gives what to call as each deal finishes."""
    if not sys.stderr.isatty() or done == total:
        yield lambda: None
        return
    with _bar("Deals", MofNCompleteColumn()) as bar:
        task = bar.add_task("", total=total, completed=done)
        yield lambda: bar.advance(task)


def _bar(title: str, count: ProgressColumn) -> Progress:
    columns = (title, BarColumn(), count, TimeRemainingColumn())
    return Progress(*columns, console=Console(file=sys.stderr), transient=True, redirect_stdout=False)
