"""Reads YAML as a value of a known unit and axes: an input, a constant or a pinned value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

import numpy as np

from calcgraph.documents.figures import described, read_date, read_flag, read_number
from calcgraph.documents.yaml import Item
from calcgraph.errors import CalcgraphError, Problems, refuse, suggest
from calcgraph.language.arrays import NOT_APPLICABLE, Array, Axis, Data, Value, assemble
from calcgraph.language.forms import Form
from calcgraph.language.interpolation import between, blend
from calcgraph.language.scales import RATING, Scale
from calcgraph.language.spelling import day_number
from calcgraph.language.units import Unit

_AXIS_ORDER = (RATING, "note", "scenario", "month", "loan", "vintage")
_LARGEST_AT_ONCE = 1e15
_NOT_APPLICABLE = ("n/a", "null", "~")


@dataclass(frozen=True)
class Shape:
    """What is being read."""

    name: str
    form: Form
    scale: Scale
    axes: Mapping[str, Axis]
    """The axes whose labels the rules fix."""


def in_order(axes: frozenset[str]) -> list[str]:
    """The order in which axes nest when a value is written out."""
    return [axis for axis in _AXIS_ORDER if axis in axes] + sorted(axes - set(_AXIS_ORDER))


def read_cell(item: Item, form: Form, scale: Scale, name: str) -> float | bool | str:
    unit = form.unit
    if not item.is_scalar or item.value is None:
        raise refuse(f"{name} is {described(item)}", f"give {form}", item.at)
    if unit == Unit.FLAG:
        return read_flag(item, name)
    if unit == Unit.DATE:
        return day_number(read_date(item, name))
    if unit == Unit.RATING:
        return 0.0 - scale.position(item.text, item.place)
    if unit != Unit.TEXT:
        return read_number(item, unit, name)
    text = item.text.strip()
    match = next((choice for choice in form.choices if _folded(choice) == _folded(text)), None)
    if form.choices and match is None:
        raise refuse(
            f"{name} is {text}, which is not a possible value", suggest(text, form.choices), item.place
        )
    return match or text


def is_not_applicable(item: Item) -> bool:
    return item.text.strip().lower() in _NOT_APPLICABLE


def read_value(item: Item, shape: Shape, defaults: Mapping[str, Item] | None = None) -> Value:
    """`defaults` holds the value of each column that may be left out."""
    columns = shape.form.columns
    if not columns:
        return read_array(item, shape)
    problems, value = Problems(), {}
    for column, form in columns.items():
        with problems.gather():
            own = replace(shape, name=f"{shape.name}.{column}", form=form)
            value[column] = read_array(_column_of(item, column, shape, defaults or {}, len(form.axes)), own)
    problems.raise_any()
    return value


def defaulted_columns(item: Item, shape: Shape, defaults: Mapping[str, Item]) -> list[str]:
    """The columns that some record of a readable value leaves to their defaults."""
    found = []
    for column, form in shape.form.columns.items():
        try:
            _column_of(item, column, shape, {}, len(form.axes))
        except CalcgraphError:
            found.append(f"{column} {defaults[column].text}")
    return found


def read_array(item: Item, shape: Shape) -> Array:
    """A scalar, or lists and mappings nested by axis. Rating categories are interpolated to notches."""
    levels = _levels(item, shape.name)
    axes = _axes_of(levels, shape)
    if (figures := _listed_figures(item, shape.form)) is not None:
        return Array(tuple(axes), figures)
    data = np.full(tuple(map(len, axes)), shape.form.blank, dtype=object)
    gaps = np.full(data.shape, NOT_APPLICABLE, dtype=np.int32)
    problems = Problems()

    def fill(part: Item, index: tuple[int, ...]) -> None:
        if len(index) == len(axes):
            if not (axes and is_not_applicable(part)):
                with problems.gather():
                    data[index], gaps[index] = read_cell(part, shape.form, shape.scale, shape.name), 0
            return
        axis, seen = axes[len(index)], set()
        for key, child in _children(part).items():
            position = _position(axis, key, shape.scale, isinstance(part.value, list))
            if position in seen:
                problems.add(
                    f"{shape.name} is given twice for {axis.labels[position]}", "remove one", child.at
                )
            seen.add(position)
            fill(child, (*index, position))
        if axis.name != RATING and (
            lacking := [each for at, each in enumerate(axis.labels) if at not in seen]
        ):
            problems.add(f"{shape.name} has no value for {axis.name} {lacking[0]}", "add one", part.at)

    fill(item, ())
    problems.raise_any()
    array = assemble(axes, data.astype(type(shape.form.blank)), gaps)
    for axis, level in zip(axes, levels, strict=True):
        if axis.name == RATING and shape.form.is_numeric:
            array = _to_notches(array, axis, sorted({shape.scale.position(key) for key in level.keys}))
    return array


def _listed_figures(item: Item, form: Form) -> Data | None:
    """A list of bare figures, taken at once. None for any other, which is read and judged entry by entry."""
    if not (isinstance(item.value, list) and form.is_numeric):
        return None
    figures: list[Any] = [member.value for member in item.value]
    most = 1 if form.unit == Unit.RATE else _LARGEST_AT_ONCE
    is_plain = all(type(each) in (float, int) and abs(each) <= most for each in figures)
    return np.array(figures, dtype=float) if is_plain else None


@dataclass(frozen=True)
class _Level:
    keys: Mapping[str, Item]
    is_list: bool


def _children(item: Item) -> dict[str, Item]:
    return item.entries or {str(number): member for number, member in enumerate(item.members, 1)}


def _levels(item: Item, name: str) -> list[_Level]:
    levels, parts = [], [item]
    while nested := [part for part in parts if not part.is_scalar]:
        for part in parts:
            if part.is_scalar or not part.value or type(part.value) is not type(nested[0].value):
                raise refuse(
                    f"{name} is empty or unevenly nested here", "give every entry the same form", part.at
                )
        children = [_children(part) for part in parts]
        keys = {key: child for each in children for key, child in each.items()}
        levels.append(_Level(keys, isinstance(parts[0].value, list)))
        parts = [child for each in children for child in each.values()]
    return levels


def _axes_of(levels: Sequence[_Level], shape: Shape) -> list[Axis]:
    """The axis of each level. Any figure may be given by rating, besides its own axes."""
    own = in_order(shape.form.axes)
    names = own if RATING in own or not shape.form.is_numeric else [*own, RATING]
    for order in permutations(names, len(levels)):
        axes = [_axis_for(name, level, shape) for name, level in zip(order, levels, strict=True)]
        if all(axis is not None for axis in axes):
            return [axis for axis in axes if axis is not None]
    level = levels[min(len(own), len(levels) - 1)]
    key, child = next(iter(level.keys.items()))
    if len(levels) > len(own):
        what = f"{shape.name} is {'a list' if level.is_list else 'a mapping'} here"
        by = f" for each {' and '.join(own)}" if own else ""
        raise refuse(what, f"give {shape.form}{by}", child.at)
    known = shape.axes.get(own[len(levels) - 1])
    labels = known.labels if known else ()
    if level.is_list:
        raise refuse(f"{shape.name} is a list", f"give a mapping by {' and '.join(own)}", child.at)
    for key, child in level.keys.items():
        if key not in labels and not (RATING in own and shape.scale.find(key) is not None):
            what = f"{shape.name} is given for {key}, which is not a {own[len(levels) - 1]}"
            raise refuse(what, suggest(key, labels), child.at)
    raise refuse(f"{shape.name} is not nested as its axes are", f"nest it by {', then '.join(own)}", child.at)


def _axis_for(name: str, level: _Level, shape: Shape) -> Axis | None:
    if name == RATING:
        fits = not level.is_list and all(shape.scale.find(key) is not None for key in level.keys)
        return shape.scale.axis if fits else None
    fixed = shape.axes.get(name)
    if fixed and fixed.unit != Unit.TEXT and level.is_list and len(level.keys) <= len(fixed):
        return replace(fixed, labels=fixed.labels[: len(level.keys)])
    if level.is_list and (fixed is None or fixed.unit != Unit.TEXT):
        return Axis.counted(name, len(level.keys))
    if fixed is None:
        axis = Axis.of(name, level.keys)
        return axis if axis.unit == Unit.TEXT else Axis.of(name, sorted(axis.labels, key=int))
    fits = (
        len(level.keys) == len(fixed) if level.is_list else all(key in fixed.positions for key in level.keys)
    )
    return fixed if fits else None


def _position(axis: Axis, key: str, scale: Scale, listed: bool) -> int:
    return int(key) - 1 if listed else scale.position(key) if axis.name == RATING else axis.positions[key]


def _to_notches(array: Array, axis: Axis, given: Sequence[int]) -> Array:
    spot = between(-np.array(given, dtype=float), axis.points)
    spot = replace(spot, low=_among(spot.low, given), high=_among(spot.high, given))
    blended = blend(array, RATING, spot)
    return blended.with_gaps(spot.outside.spread(blended.axes).data, NOT_APPLICABLE)


def _among(index: Array, positions: Sequence[int]) -> Array:
    return Array(index.axes, np.asarray(positions)[index.data])


def _column_of(item: Item, column: str, shape: Shape, defaults: Mapping[str, Item], axes: int) -> Item:
    """One column of a value written by column, as records, as rows, or as its first column alone."""
    names = list(shape.form.columns)
    is_row = isinstance(item.value, list) and axes <= 0 and len(item.value) == len(names)
    if is_row:
        return item.members[names.index(column)]
    if item.is_scalar or any(key in names for key in item.entries):
        fields = item.entries or {names[0]: item}
        for key, entry in fields.items():
            if key not in names:
                raise refuse(f"{shape.name} has no field {key}", suggest(key, names), entry.at)
        if column not in fields and column not in defaults:
            raise refuse(f"{shape.name} lacks {column}", f"give {', '.join(names)}", item.at)
        return fields.get(column) or defaults[column]
    if isinstance(item.value, list):
        return replace(
            item, value=[_column_of(each, column, shape, defaults, axes - 1) for each in item.value]
        )
    parts = {key: _column_of(each, column, shape, defaults, axes - 1) for key, each in item.entries.items()}
    return replace(item, value=parts)


def _folded(text: str) -> str:
    return text.casefold().replace(" ", "_").replace("-", "_")
