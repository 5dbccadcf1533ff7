"""The stresses that the rules and the `cashflow` command can apply, declared once."""

from collections.abc import Mapping

import numpy as np

from calcgraph.documents.figures import read_number
from calcgraph.documents.yaml import Item
from calcgraph.errors import Problems, refuse, suggest
from calcgraph.finance.arrays import Floats
from calcgraph.finance.pool.lines import MAX_TERM
from calcgraph.finance.pool.stress import Stress
from calcgraph.language.kernels import Batch, Parameter
from calcgraph.language.units import Unit

_MONTH = ("month",)

STRESSES = (
    Parameter("cdr", Unit.RATE, "Defaults as a yearly rate on the opening balance", _MONTH),
    Parameter("mdr", Unit.RATE, "Defaults as a monthly rate on the opening balance", _MONTH),
    Parameter("cumulative_default", Unit.RATE, "Lifetime defaults over the initial balance"),
    Parameter("default_timing", Unit.RATE, "Each month's share of lifetime defaults", _MONTH),
    Parameter("cpr", Unit.RATE, "Prepayments as a yearly rate", _MONTH),
    Parameter("smm", Unit.RATE, "Prepayments as a monthly rate", _MONTH),
    Parameter("abs_speed", Unit.RATE, "Monthly prepayments as a share of the original loans", _MONTH),
    Parameter("recovery_rate", Unit.RATE, "The share recovered, by the month of default", _MONTH),
    Parameter("recovery_lag", Unit.MONTHS, "From charge-off to recovery"),
    Parameter("charge_off_lag", Unit.MONTHS, "From a loan's first missed instalment to its charge-off"),
    Parameter("index_rate", Unit.RATE, "The floating rate index, in place of the deal's own path", _MONTH),
    Parameter("fee_rate", Unit.RATE, "A floor under the yearly servicing fee rate"),
    Parameter("fee_minimum", Unit.MONEY, "A floor under the servicing fee, as a sum a year"),
    Parameter("portfolio_yield", Unit.RATE, "Cards: yearly yield", _MONTH),
    Parameter("charge_off_rate", Unit.RATE, "Cards: yearly charge-offs", _MONTH),
    Parameter("payment_rate", Unit.RATE, "Cards: monthly payment rate", _MONTH),
    Parameter("purchase_rate", Unit.RATE, "Cards: monthly purchase rate", _MONTH),
    Parameter("dilution_rate", Unit.RATE, "Cards: monthly dilution", _MONTH),
    Parameter("amortise_from", Unit.MONTHS, "Months after which early amortisation is forced; 0 is at once"),
)


def stress_of_batch(batch: Batch) -> Stress:
    """The stress that a formula's arguments describe."""
    months = batch.labels.get("month", ())
    if months != tuple(str(number) for number in range(1, len(months) + 1)):
        raise refuse("the months of a cash flow curve have a gap", "number them 1, 2, 3 and so on")
    return Stress(
        **{name: np.atleast_2d(np.asarray(given, float)) for name, given in batch.arguments.items()}
    )


def stress_of_settings(settings: Mapping[str, Item]) -> Stress:
    """The one-path stress that a user has typed."""
    parameters = {parameter.name: parameter for parameter in STRESSES}
    problems, values = Problems(), {}
    for name, item in settings.items():
        with problems.gather(item.place):
            if name not in parameters:
                raise refuse(f"{name} is not a cash flow assumption", suggest(name, parameters))
            values[name] = _by_month(item, parameters[name])
    problems.raise_any()
    return Stress(**values)


def _by_month(item: Item, parameter: Parameter) -> Floats:
    """(months, 1)"""
    name, members = parameter.name, item.members
    if len(members) > 1 and not parameter.along:
        raise refuse(f"{name} is a list", "give one figure")
    if not 1 <= len(members) <= MAX_TERM:
        raise refuse(f"{name} has {len(members)} entries", f"give from 1 to {MAX_TERM}")
    return np.array([[read_number(member, parameter.unit, name)] for member in members])
