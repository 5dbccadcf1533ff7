"""What the compiler knows of a value before it is computed: its unit and its axes.

Money is a true dimension. The other numeric units are looser, since a yearly rate times years is a
rate while a rate times months may be months, so a form keeps every unit that it could be read as.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product

from calcgraph.errors import refuse
from calcgraph.language.units import Unit

_TIMES = frozenset({Unit.MONTHS, Unit.YEARS})
_NUMERIC = frozenset(unit for unit in Unit if unit.is_numeric)


@dataclass(frozen=True)
class Form:
    units: frozenset[Unit] = frozenset()
    """Empty for `na`, which fits anywhere, and for a value with columns."""
    money: int | None = 0
    """The power of money: 1 for an amount. None for a bare number, which takes its neighbour's unit."""
    axes: frozenset[str] = frozenset()
    choices: tuple[str, ...] = ()
    """The only values that a text can have, where they are known."""
    columns: Mapping[str, "Form"] = field(default_factory=dict)

    @staticmethod
    def of(unit: Unit, axes: Iterable[str] = (), choices: Iterable[str] = ()) -> "Form":
        if unit == Unit.MONEY:
            return Form(frozenset({Unit.NUMBER}), 1, frozenset(axes))
        return Form(frozenset({unit}), 0, frozenset(axes), tuple(choices))

    @property
    def unit(self) -> Unit:
        """The likeliest reading."""
        if self.money == 1:
            return Unit.MONEY
        return _likeliest(self.units)

    @property
    def is_numeric(self) -> bool:
        return self.units <= _NUMERIC

    @property
    def blank(self) -> float | bool | str:
        """What the data holds under a gap."""
        return False if self.unit == Unit.FLAG else "" if self.unit == Unit.TEXT else 0.0

    def is_only(self, unit: Unit) -> bool:
        return self.units == {unit} and not self.money

    def by(self, axes: Iterable[str]) -> "Form":
        return Form(self.units, self.money, frozenset(axes), self.choices, self.columns)

    def __str__(self) -> str:
        if self.money and self.money != 1:
            return f"money to the power {self.money}"
        article = "" if self.unit in (Unit.MONEY, Unit.TEXT, *_TIMES) else "a "
        return f"{article}{self.unit}"


UNKNOWN_AXIS = "*"
"""Marks a value whose own definition is faulty, so that the fault is not reported again downstream."""
BARE = Form(frozenset({Unit.NUMBER}), None)
ANYTHING = Form(money=None)
FLAG = Form.of(Unit.FLAG)
NUMBER = Form.of(Unit.NUMBER)


@cache
def _likeliest(units: frozenset[Unit]) -> Unit:
    return next((unit for unit in Unit if unit in units), Unit.NUMBER)


def meet(left: Form, right: Form) -> Form | None:
    """The form of two values that stand in for one another, or None if their units clash."""
    if not left.units or not right.units:
        return left if left.units else right
    if left.is_numeric != right.is_numeric:
        return None
    if left.money is None or right.money is None:
        return right if left.money is None else left
    if left.money != right.money:
        return None
    if left.is_numeric and (left.money or Unit.NUMBER in left.units | right.units):
        return right if Unit.NUMBER in left.units else left
    choices = tuple(dict.fromkeys(left.choices + right.choices)) if left.choices and right.choices else ()
    shared = left.units & right.units
    return Form(shared, left.money, choices=choices) if shared else None


def alike(forms: Sequence[Form], doing: str) -> Form:
    """The one form of values that are added, compared or chosen between."""
    result = forms[0]
    for form in forms[1:]:
        met = meet(result, form)
        if met is None:
            raise refuse(f"the formula {doing} {result} and {form}", "give both the same unit")
        result = met
    return result


def numeric(forms: Sequence[Form], doing: str) -> None:
    for form in forms:
        if not form.is_numeric:
            fix = "write if(flag, 1, 0)" if form.is_only(Unit.FLAG) else "use a figure"
            raise refuse(f"the formula {doing} {form}", fix)


def multiplied(left: Form, right: Form) -> Form:
    numeric((left, right), "multiplies")
    if left.money is None or right.money is None:
        return right if left.money is None else left
    units = frozenset().union(*(_product(a, b) for a, b in product(left.units, right.units)))
    return Form(units, left.money + right.money)


def divided(left: Form, right: Form) -> Form:
    numeric((left, right), "divides")
    if right.money is None:
        return left
    units = frozenset().union(*(_quotient(a, b) for a, b in product(left.units, right.units)))
    return Form(units, (left.money or 0) - right.money)


def converted(form: Form, operator: str) -> Form:
    """A time that is multiplied or divided by 12: years times 12 may be months, and months over 12 years."""
    old, new = (Unit.YEARS, Unit.MONTHS) if operator == "*" else (Unit.MONTHS, Unit.YEARS)
    return replace(form, units=form.units | {new}) if old in form.units else form


def _product(left: Unit, right: Unit) -> set[Unit]:
    units = {left, right} - {Unit.NUMBER}
    if len(units) == 2:
        units -= {Unit.MULTIPLE}
    return {Unit.NUMBER} if not units or {left, right} <= _TIMES else units


def _quotient(left: Unit, right: Unit) -> set[Unit]:
    if left != right and right in (Unit.NUMBER, Unit.MULTIPLE):
        return {left}
    if left in _TIMES and right == Unit.RATE:
        return {left}
    return {Unit.RATE} if left == Unit.RATE and right in _TIMES else {Unit.NUMBER}
