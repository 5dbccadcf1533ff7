"""A checked formula: a tree of terms that evaluate, and then say which cells a cell was made from.

Evaluating leaves conditions and selections in the frame's memo. `uses` reads them back, so a trace
follows the very branches that gave the value.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from calcgraph.errors import CalcgraphError
from calcgraph.language.arrays import NOT_APPLICABLE, Array, Axis, Cell, Data, Value, choose, combine, take
from calcgraph.language.forms import Form
from calcgraph.language.kernels import Evidence
from calcgraph.language.units import Unit


class Missing(Exception):
    """Inputs that an evaluation needs and was not given."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(dict.fromkeys(names))


class Frame(Protocol):
    """What a formula sees while one node is evaluated."""

    memo: dict[object, Any]

    def read(self, node: str) -> Value: ...

    def is_given(self, node: str) -> bool: ...

    def axis(self, name: str) -> Axis | None:
        """The axis's labels, if they are known apart from any value."""

    def labelling(self, axis: str) -> str | None:
        """For an axis that no node declares, a given node that has its labels."""

    def declaration(self, axis: str) -> "list[Use]":
        """The node that settles which labels the axis has and in what order, if there is one."""

    def stopped_by(self, condition: "Term") -> None:
        """Note a condition that led only to branches which lack an input."""

    def facts(self, name: str) -> object: ...

    def faulted(self, array: Array, where: Data, what: str, fix: str) -> Array:
        """The array with a fault in those cells of `where` that have no gap yet."""

    def deferred(self, missing: Missing) -> int:
        """A gap code that reports these inputs if it reaches a value that is asked for."""


@dataclass(frozen=True)
class Use:
    """A cell of another node."""

    node: str
    at: Cell
    column: str = ""
    aside: bool = False
    """Looked at but not decisive, like the ratings above the one that a note passes."""
    absent: bool = False
    """What mattered is that the node was not given."""


Uses = Iterator[Use | Evidence]


@dataclass(frozen=True, eq=False)
class Term(ABC):
    form: Form

    @abstractmethod
    def evaluate(self, frame: Frame) -> Value: ...

    def array(self, frame: Frame) -> Array:
        value = self.evaluate(frame)
        assert isinstance(value, Array), "the checker lets columns through only where they are expected"
        return value

    def uses(self, frame: Frame, at: Cell) -> Uses:
        yield from ()


def evaluate_all(terms: Iterable[Term], frame: Frame) -> list[Array]:
    """Evaluate each term, going on past a missing input so that all are reported together."""
    arrays: list[Array] = []
    missing: list[str] = []
    for term in terms:
        try:
            arrays.append(term.array(frame))
        except Missing as error:
            missing.extend(error.names)
    if missing:
        raise Missing(missing)
    return arrays


def without(cell: Cell, *axes: str) -> dict[str, str]:
    return {axis: label for axis, label in cell.items() if axis not in axes}


@dataclass(frozen=True, eq=False)
class Constant(Term):
    value: Array
    text: str = ""

    def evaluate(self, frame: Frame) -> Array:
        return self.value


@dataclass(frozen=True, eq=False)
class Read(Term):
    node: str
    column: str = ""

    def evaluate(self, frame: Frame) -> Value:
        value = frame.read(self.node)
        return value if isinstance(value, Array) or not self.column else value[self.column]

    def uses(self, frame: Frame, at: Cell) -> Uses:
        yield Use(self.node, at, self.column)


@dataclass(frozen=True, eq=False)
class IsGiven(Term):
    node: str

    def evaluate(self, frame: Frame) -> Array:
        if given := frame.is_given(self.node):
            # A trace can show only what has been read.
            with suppress(Missing):
                frame.read(self.node)
        return Array.scalar(given)

    def uses(self, frame: Frame, at: Cell) -> Uses:
        yield Use(self.node, at, absent=not frame.is_given(self.node))


@dataclass(frozen=True, eq=False)
class PickColumn(Term):
    operand: Term
    column: str

    def evaluate(self, frame: Frame) -> Array:
        value = self.operand.evaluate(frame)
        assert not isinstance(value, Array)
        return value[self.column]

    def uses(self, frame: Frame, at: Cell) -> Uses:
        return self.operand.uses(frame, at)


@dataclass(frozen=True, eq=False)
class Apply(Term):
    """A function of single cells."""

    name: str
    function: Callable[..., Any]
    operands: tuple[Term, ...]
    fault: str = ""
    """What it means when the result is not finite."""

    def evaluate(self, frame: Frame) -> Array:
        result = combine(self.function, *evaluate_all(self.operands, frame))
        if self.fault and not (finite := np.isfinite(result.data)).all():
            result = Array(result.axes, np.where(finite, result.data, 0.0), result.gaps)
            return frame.faulted(result, ~finite, self.fault, "check its inputs, or guard it with if()")
        return result

    def uses(self, frame: Frame, at: Cell) -> Uses:
        for operand in self.operands:
            yield from operand.uses(frame, at)


@dataclass(frozen=True, eq=False)
class OnScale(Term):
    """A rating moved by some notches. Beyond the ends of the scale it is not applicable."""

    operand: Term
    notches: int

    def evaluate(self, frame: Frame) -> Array:
        moved = self.operand.array(frame)
        moved = moved.with_gaps((moved.data > 0) | (moved.data <= -self.notches), NOT_APPLICABLE)
        between = moved.data != np.round(moved.data)
        return frame.faulted(moved, between, "moves a rating by part of a notch", "round the notches")

    def uses(self, frame: Frame, at: Cell) -> Uses:
        return self.operand.uses(frame, at)


@dataclass(frozen=True, eq=False)
class Applicable(Term):
    operand: Term

    def evaluate(self, frame: Frame) -> Array:
        frame.memo[self] = value = self.operand.array(frame)
        absent = value.codes == NOT_APPLICABLE
        return Array(value.axes, np.asarray(~absent), np.where(absent, np.int32(0), value.codes))

    def uses(self, frame: Frame, at: Cell) -> Uses:
        return self.operand.uses(frame, at)


@dataclass(frozen=True, eq=False)
class Tested(Term):
    """The value that `applicable` has just looked at, so that `if_na` evaluates it once."""

    test: Applicable

    def evaluate(self, frame: Frame) -> Array:
        if self.test not in frame.memo:
            raise Missing(())
        value: Array = frame.memo[self.test]
        return value


@dataclass(frozen=True, eq=False)
class If(Term):
    """Evaluates a branch only if some cell takes it."""

    condition: Term
    yes: Term
    no: Term

    def evaluate(self, frame: Frame) -> Array:
        try:
            condition = self.condition.array(frame)
        except Missing as error:
            raise Missing(error.names + self._needed_either_way(frame)) from None
        yes, no = condition.holds(True), condition.holds(False)
        branches: list[Array | None] = []
        lacking: list[Missing] = []
        for truth, taken, branch in ((True, yes, self.yes), (False, no, self.no)):
            try:
                branches.append(branch.array(frame) if taken else None)
                frame.memo[self, truth] = taken
            except Missing as error:
                # The cells that take this branch may never be used.
                lacking.append(error)
                branches.append(Array.scalar(self.form.blank, frame.deferred(error)))
        if lacking and len(lacking) == yes + no:
            frame.stopped_by(self.condition)
            raise Missing(name for error in lacking for name in error.names)
        frame.memo[self] = condition
        return choose(condition, branches[0], branches[1], self.form.blank)

    def _needed_either_way(self, frame: Frame) -> tuple[str, ...]:
        needs = []
        for branch in (self.yes, self.no):
            try:
                branch.array(frame)
            except Missing as error:
                needs.append(error.names)
            except CalcgraphError:
                return ()
            else:
                return ()
        return tuple(name for name in needs[0] if name in needs[1])

    def taken(self, frame: Frame, at: Cell) -> list[bool]:
        """The ways that these cells go."""
        condition: Array = frame.memo[self].at(at)
        return [truth for truth in (True, False) if condition.holds(truth) and frame.memo.get((self, truth))]

    def uses(self, frame: Frame, at: Cell) -> Uses:
        yield from self.condition.uses(frame, at)
        for truth in self.taken(frame, at):
            yield from (self.yes if truth else self.no).uses(frame, at)


@dataclass(frozen=True, eq=False)
class Fault(Term):
    """Stands where a formula has no answer, as when no case applies."""

    what: str
    fix: str

    def evaluate(self, frame: Frame) -> Array:
        return frame.faulted(Array.scalar(self.form.blank), np.asarray(True), self.what, self.fix)


@dataclass(frozen=True, eq=False)
class Select(Term):
    """`operand[axis=label]`, where the label may itself vary."""

    operand: Term
    axis: str
    label: Term

    def evaluate(self, frame: Frame) -> Array:
        operand, labels = evaluate_all((self.operand, self.label), frame)
        axis = operand.axis(self.axis) or frame.axis(self.axis)
        if axis is None:
            frame.memo[self] = None
            return combine(lambda data, _: data, operand, labels)
        wanted = labels.data
        if (wanted.dtype.kind == "U") != (axis.unit == Unit.TEXT):
            known, wanted = np.array(axis.labels), _as_labels(wanted)
        else:
            known = axis.points.data
        order = np.argsort(known)
        found = order[np.searchsorted(known, wanted, sorter=order).clip(0, len(axis) - 1)]
        positions = frame.faulted(
            Array(labels.axes, np.asarray(found), labels.gaps),
            np.asarray(known[found] != wanted),
            f"asks for a {self.axis} that is not there",
            f"the labels are {_listed(axis.labels)}",
        )
        frame.memo[self] = axis, positions
        return take(operand, self.axis, positions)

    def uses(self, frame: Frame, at: Cell) -> Uses:
        yield from self.label.uses(frame, at)
        if frame.memo[self] is None:
            yield from self.operand.uses(frame, without(at, self.axis))
            return
        axis, positions = frame.memo[self]
        here = positions.at(at)
        picked = np.unique(here.data[here.codes == 0])
        if len(picked) > 1:
            yield from self.operand.uses(frame, without(at, self.axis))
        elif len(picked):
            yield from self.operand.uses(frame, {**at, self.axis: axis.labels[picked[0]]})


def _as_labels(values: Data) -> Data:
    return values if values.dtype.kind == "U" else np.char.mod("%.15g", values)


def _listed(labels: Sequence[str]) -> str:
    return ", ".join(labels) if len(labels) <= 12 else f"{labels[0]} to {labels[-1]}"
