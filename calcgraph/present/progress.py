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
    SpinnerColumn,
    TaskProgressColumn,
    TextColumn,
    TimeElapsedColumn,
    TimeRemainingColumn,
)

from calcgraph.present.terminal import harmless

LARGE_FILE = 10_000_000
"""Bytes."""


@contextmanager
def reading_bar() -> Iterator[Callable[[int, int], None] | None]:
    """Gives what to call with the bytes done and in all, or None away from a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    bar = _bar("Reading", BarColumn(), TaskProgressColumn(), TimeRemainingColumn())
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
def deals_bar(total: int) -> Iterator[Callable[[], None]]:
    """Gives what to call as each deal finishes."""
    if not sys.stderr.isatty() or not total:
        yield lambda: None
        return
    with _bar("Deals", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)


@contextmanager
def variants_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """Gives what to call with a name and the variants done and in all, or None away from a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    with _bar(_description(), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()) as bar:
        task = bar.add_task("", total=None)
        yield lambda name, done, total: bar.update(
            task, description=harmless(name), completed=done, total=total
        )


@contextmanager
def status_line(first: str) -> Iterator[Callable[[str], None]]:
    """Gives what to call with each step of work whose length is not known."""
    if not sys.stderr.isatty():
        yield lambda words: None
        return
    with _bar(SpinnerColumn(), TimeElapsedColumn(), _description()) as bar:
        task = bar.add_task(first)
        yield lambda words: bar.update(task, description=harmless(words))


def _description() -> TextColumn:
    return TextColumn("{task.description}", markup=False)


def _bar(*columns: str | ProgressColumn) -> Progress:
    return Progress(*columns, console=Console(file=sys.stderr), transient=True, redirect_stdout=False)
