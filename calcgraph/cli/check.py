"""The `check` command."""

from typing import Annotated

import typer

from calcgraph.cli import options
from calcgraph.errors import CalcgraphError

_Deals = Annotated[list[str] | None, typer.Argument(metavar="[DEAL]...", help="Deal files to check too.")]


def check(
    deals: _Deals = None,
    as_of: options.AsOfOption = None,
    rulebooks: options.RulebookOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Validate the rulebook and any deal files, and report every fault at once."""
    from calcgraph.analysis.library import Library, day_of
    from calcgraph.analysis.validation import validate
    from calcgraph.present.terminal import say, show_json

    found = validate(Library(rulebooks), deals or (), day_of(as_of))
    if as_json:
        faults = [
            {"source": str(each.place or ""), "what": each.what, "fix": each.fix} for each in found.problems
        ]
        show_json(
            {"ok": not faults, "checked": found.checked, "problems": faults, "warnings": found.warnings}
        )
    else:
        for name in found.checked:
            say(f"ok  {name}")
        for warning in found.warnings:
            say(f"warning: {warning}", "yellow")
    if found.problems:
        raise CalcgraphError(*found.problems)
