"""The command line: one thin module a command. Each imports what it needs only when it runs."""

import io
import sys
from collections.abc import Sequence

import typer

from calcgraph.errors import CalcgraphError

BAD_INPUT = 2

app = typer.Typer(
    help="Runs credit rating criteria on auto and consumer ABS, with every number traced to its paragraph.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


@app.callback()
def _options() -> None:
    pass


try:
    from calcgraph.cli.cashflow import cashflow

    app.command()(cashflow)
except ImportError:
    pass


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="calcgraph")
    except CalcgraphError as error:
        from calcgraph.present.terminal import show_problems

        show_problems(error.problems)
        sys.exit(BAD_INPUT)
