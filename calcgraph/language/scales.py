"""A rating scale, and the spellings in which its labels are read."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from calcgraph.errors import Place, refuse
from calcgraph.language.arrays import Axis
from calcgraph.language.units import Unit

RATING = "rating"

# Labels copied from a PDF hold Greek and Cyrillic look-alikes of A, B and C, and typographic dashes.
_LOOK_ALIKES = str.maketrans("αаβвс−–—‑‐", "aabbc-----")
_DECORATION = re.compile(r"\(sf\)|sf$|[\s()'\"‘’“”]")


@dataclass(frozen=True)
class Scale:
    axis: Axis
    categories: tuple[int, ...]
    """For each notch, the position of its category's middle notch."""
    spellings: Mapping[str, int]

    def find(self, label: str) -> int | None:
        return self.spellings.get(_folded(label))

    def position(self, label: str, place: Place | None = None) -> int:
        """How many notches below the top a rating is."""
        found = self.find(label)
        if found is None:
            raise refuse(f"{label} is not a rating", f"use one of {', '.join(self.axis.labels)}", place)
        return found


def build_scale(own: Mapping[str, Sequence[str]], others: Iterable[Mapping[str, Sequence[str]]]) -> Scale:
    """A scale from its categories and their notches, best first. Others of the same shape lend spellings."""
    shape = [len(notches) for notches in own.values()]
    middles = [sum(shape[:index]) + size // 2 for index, size in enumerate(shape)]
    spellings: dict[str, int] = {}
    for scale in (own, *others):
        if [len(notches) for notches in scale.values()] == shape:
            labels = [label for notches in scale.values() for label in notches]
            for position, label in (*enumerate(labels), *zip(middles, scale, strict=True)):
                spellings.setdefault(_folded(label), position)
    axis = Axis(RATING, tuple(label for notches in own.values() for label in notches), Unit.RATING)
    categories = tuple(middle for middle, size in zip(middles, shape, strict=True) for _ in range(size))
    return Scale(axis, categories, spellings)


def _folded(label: str) -> str:
    return _DECORATION.sub("", label.strip().lower().translate(_LOOK_ALIKES))
