"""The `trace` command."""

from typing import Annotated

import typer

from calcgraph.cli import options

_Node = Annotated[str, typer.Argument(metavar="NODE", help="A node, or a column of a run's table.")]
_Depth = Annotated[int | None, typer.Option("--depth", metavar="N", min=0, help="Show only N levels.")]


def trace(
    methodology: options.MethodologyArgument,
    node: _Node,
    deal: options.DealOption = None,
    depth: _Depth = None,
    assignments: options.SetOption = None,
    at: options.AtOption = None,
    as_of: options.AsOfOption = None,
    rulebooks: options.RulebookOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Show the tree behind a number, down to paragraphs, table rows and the deal's lines."""
    from calcgraph.present.terminal import show_json
    from calcgraph.present.trace import show_trace

    steps = options.calculation(methodology, deal, assignments, as_of, rulebooks).trace(
        node, options.cell(at)
    )
    if as_json:
        show_json((steps if depth is None else steps.to_depth(depth)).to_dict())
    else:
        show_trace(steps, depth)
