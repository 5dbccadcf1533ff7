"""Reading between the rows of a table."""

from dataclasses import dataclass

import numpy as np

from calcgraph.language.arrays import Array, Data, combine, take
from calcgraph.language.functions import equal


@dataclass(frozen=True)
class Spot:
    """Where each key falls among the rows: between `low` and `high`, with `weight` on `high`."""

    low: Array
    high: Array
    weight: Array
    outside: Array
    """Keys that no row covers. Their `low` and `high` are the nearest row."""


def on_row(keys: Array, rows: Data, outside: Data) -> Spot:
    row = Array(keys.axes, np.asarray(rows), keys.gaps)
    return Spot(row, row, Array.scalar(0.0), Array(keys.axes, np.asarray(outside)))


def between(points: Data, keys: Array) -> Spot:
    """`points` holds each row's key, in any order. A key on a row uses that row alone."""
    order = np.argsort(points)
    ranked = points[order]
    above = np.searchsorted(ranked, keys.data).clip(0, len(ranked) - 1)
    below = (above - 1).clip(0)
    on_above, on_below = equal(keys.data, ranked[above]), equal(keys.data, ranked[below])
    outside = ((keys.data < ranked[0]) | (keys.data > ranked[-1])) & ~on_above
    above = np.where(on_below & ~outside, below, above)
    below = np.where(on_above | outside, above, below)
    span = np.where(above == below, np.inf, ranked[above] - ranked[below])
    low, high = (Array(keys.axes, np.asarray(order[side]), keys.gaps) for side in (below, above))
    weight = Array(keys.axes, np.asarray((keys.data - ranked[below]) / span))
    return Spot(low, high, weight, Array(keys.axes, np.asarray(outside)))


def blend(cells: Array, axis: str, spot: Spot, logarithmic: bool = False) -> Array:
    """The rows along `axis`, weighted as the spot says."""
    low = take(cells, axis, spot.low)
    if not spot.weight.data.any():
        return low
    return combine(_geometric if logarithmic else _linear, low, take(cells, axis, spot.high), spot.weight)


def _linear(low: Data, high: Data, weight: Data) -> Data:
    return np.asarray(low + (high - low) * weight)


def _geometric(low: Data, high: Data, weight: Data) -> Data:
    return np.where(weight == 0, low, low ** (1 - weight) * high**weight)
