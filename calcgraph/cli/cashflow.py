"""The `cashflow` command."""

from calcgraph.cli.options import DealArgument, JsonOption, SetOption, deal_path, settings


def cashflow(deal: DealArgument, assignments: SetOption = None, as_json: JsonOption = False) -> None:
    """Project a deal's pool and pay its notes under one scenario.

    With --set, give cdr or mdr, or cumulative_default with default_timing; cpr, smm or abs_speed;
    recovery_rate; recovery_lag; charge_off_lag. What is not set is zero.
    """
    from calcgraph.analysis.cashflow import run_cashflow
    from calcgraph.intake.deal import read_deal
    from calcgraph.present.cashflow import cashflow_json, show_cashflow
    from calcgraph.present.terminal import show_json

    result = run_cashflow(read_deal(deal_path(deal)), settings(assignments))
    if as_json:
        show_json(cashflow_json(result))
    else:
        show_cashflow(result)
