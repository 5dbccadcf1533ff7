"""The `run` command."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from calcgraph.cli import options
from calcgraph.errors import CalcgraphError

_Out = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="Write a report, a workbook, the result and a record there."),
]
_Full = Annotated[bool, typer.Option("--full", help="With several methodologies, show each in full too.")]


def run(
    deal: options.DealArgument,
    named: options.NamedOption = None,
    as_of: options.AsOfOption = None,
    assignments: options.SetOption = None,
    at: options.AtOption = None,
    rulebooks: options.RulebookOption = None,
    full: _Full = False,
    out: _Out = None,
    force: options.ForceOption = False,
    as_json: options.JsonOption = False,
) -> None:
    """Rate a deal's notes, and show the test that binds each."""
    from calcgraph.analysis.library import Library, day_of
    from calcgraph.analysis.rating import rate
    from calcgraph.analysis.results import MethodologyResult
    from calcgraph.documents.writing import check_free, write_together
    from calcgraph.present.audit_pack import FILES, audit_pack, show_written
    from calcgraph.present.ratings import show_run
    from calcgraph.present.terminal import show_json

    def trace_command(result: MethodologyResult, node: str, note: str) -> str:
        id = next(
            (each for each in named or () if each == f"{result.methodology}@{result.version}"),
            result.methodology,
        )
        own = [
            each
            for each in assignments or ()
            if each.partition("=")[0].strip() in library.graph(id, day).rules
        ]
        repeated = {
            "--deal": [deal],
            "--at": [f"note={note}"]
            if note and "note" in library.graph(id, day).rules[node].form.axes
            else [],
            "--set": own,
            "--as-of": [as_of] if as_of else [],
            "--rulebook": list(map(str, rulebooks or ())),
        }
        words = [word for flag, values in repeated.items() for value in values for word in (flag, value)]
        return shlex.join(["calcgraph", "trace", id, node, *words])

    library, day = Library(rulebooks), day_of(as_of)
    if out:
        check_free(out, FILES, force)
    made = rate(library, deal, named or (), options.settings(assignments), day, options.cell(at))
    outcome = made.result
    is_empty = all(result.needs for result in outcome.results)
    if out and not is_empty:
        files = audit_pack(made, options.typed_settings(assignments))
        write_together(out, files, force)
    if as_json:
        show_json(outcome.to_dict())
    else:
        show_run(outcome, trace_command, full)
    if is_empty:
        raise CalcgraphError(*(need.problem for result in outcome.results for need in result.needs))
    if out and not as_json:
        show_written(out, files)
    if any(result.stopped for result in outcome.results):
        raise typer.Exit(options.FAILED)
