"""Reads the formulas of a waterfall."""

import re
from collections.abc import Collection

from calcgraph.documents.yaml import Item
from calcgraph.finance.waterfall.structure import Formula
from calcgraph.finance.waterfall.variables import NOTE_AMOUNTS, VARIABLES
from calcgraph.intake.deal.fields import Fields
from calcgraph.language.plain import Lookup, compile_plain
from calcgraph.language.units import Unit

_FIGURE = re.compile(r"[-+]?[\d_., ]+")
_PERCENTAGE = re.compile(r"[\d., ]+(%|bps?)")


def read_amount(parent: Item, key: str, notes: Collection[str], fields: Fields) -> float | Formula | None:
    """A sum of money or a formula for one, or None if the key is absent."""
    if (item := parent.get(key)) is None:
        return None
    text = item.text.strip()
    if _PERCENTAGE.fullmatch(text):
        fix = f"write {text} * initial_pool_balance, or {text} * pool_balance"
        fields.problems.add(f"{key} is {text}, but does not say of what", fix, item.place)
        return 0.0
    if _FIGURE.fullmatch(text) or not isinstance(item.value, str):
        return fields.money(parent, key)
    return _compiled(item, Unit.MONEY, notes, fields) or 0.0


def read_condition(parent: Item, key: str, notes: Collection[str], fields: Fields) -> bool | Formula | None:
    """None stands for always."""
    if (item := parent.get(key)) is None or item.value is True:
        return None
    return isinstance(item.value, str) and (_compiled(item, Unit.FLAG, notes, fields) or False)


def _compiled(item: Item, unit: Unit, notes: Collection[str], fields: Fields) -> Formula | None:
    names = {name: variable.unit for name, variable in VARIABLES.items()}
    lookups = {name: Lookup(Unit.MONEY, tuple(notes)) for name in NOTE_AMOUNTS}
    with fields.problems.gather(item.place):
        return compile_plain(item.text, unit, names, lookups, item.place)
    return None
