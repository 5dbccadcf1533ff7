"""The `coverage` command."""

from calcgraph.cli import options


def coverage(
    methodology: options.MethodologyArgument,
    as_of: options.AsOfOption = None,
    rulebooks: options.RulebookOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """List each part of a methodology's document, and whether it is encoded."""
    from calcgraph.present.commands.rules import coverage_json, show_coverage
    from calcgraph.present.terminal import show_json
    from calcgraph.rules.coverage import read_coverage

    rules = options.graph(methodology, as_of, rulebooks).methodology
    parts = read_coverage(rules)
    if as_json:
        show_json(coverage_json(rules, parts))
    else:
        show_coverage(parts)
