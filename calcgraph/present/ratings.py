"""A run at the terminal: a table to paste into an email, then what it rests on."""

from collections.abc import Callable

from calcgraph.analysis.results import DISCLAIMER, MethodologyResult, RunResult
from calcgraph.language.spelling import Plain, show
from calcgraph.language.units import Unit
from calcgraph.present.assumptions import show_assumptions
from calcgraph.present.terminal import say, show_table
from calcgraph.present.values import show_findings, show_values

_HEADINGS = {"break_even": "Break-even", "wal": "WAL"}


def show_run(run: RunResult, trace_command: Callable[[MethodologyResult, str, str], str]) -> None:
    """`trace_command` gives what to type for a result's node and note."""
    say(run.deal, "bold")
    for result in run.results:
        say()
        _show_result(result)
    if run.passed_over:
        say()
        for each in run.passed_over:
            say(f"Not run: {each.methodology} {each.reason}.", "dim")
    say()
    if first := next((each for each in run.results if each.notes or each.outputs), None):
        node = next(iter(first.columns.values()))[0] if first.notes else next(iter(first.outputs))
        say("To see where a number comes from:")
        say(f"  {trace_command(first, node, next(iter(first.notes), ''))}", "cyan")
        say()
    say(DISCLAIMER, "dim")


def _show_result(result: MethodologyResult) -> None:
    say(f"{result.methodology} {result.version}: {result.title} (rules {result.content_hash[:12]})", "bold")
    say()
    if result.notes:
        _show_notes(result)
    elif result.needs:
        say("Not rated. It needs:")
        for need in result.needs:
            say(f"  {need.name}: {need.title} ({', '.join(filter(None, (need.unit, *need.cite)))})")
    elif result.stopped:
        say("Not rated: a check stopped it.")
    else:
        show_values(result.outputs)
    if result.findings:
        say()
        show_findings(result.findings)
    show_assumptions(result.assumptions)


def _show_notes(result: MethodologyResult) -> None:
    units = [unit for _, unit in result.columns.values()]
    headings = [_HEADINGS.get(key, key.replace("_", " ").capitalize()) for key in result.columns]
    rows = [
        [note, *(_cell(key, value, unit) for (key, value), unit in zip(cells.items(), units, strict=True))]
        for note, cells in result.notes.items()
    ]
    show_table(
        ["Note", *headings], rows, left=[0, *(at for at, unit in enumerate(units, 1) if not unit.is_numeric)]
    )


def _cell(key: str, value: Plain, unit: Unit) -> str:
    return "none" if key == "rating" and value is None else show(value, unit)
