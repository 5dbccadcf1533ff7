"""Finds the path that binds each note in the evaluation that rated it, and sets it out as a ledger."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcgraph.analysis.assumptions import steps_behind
from calcgraph.analysis.calculation import Calculation
from calcgraph.analysis.cashflow.evidence import WaterfallEvidence
from calcgraph.analysis.cashflow.scenario import Cashflow, NoteFlows, assumptions_of, cashflow_under
from calcgraph.analysis.exhibits.figures import BindingLedger
from calcgraph.analysis.exhibits.plan import BINDING_SCENARIO, NOTE, alternatives, named_in
from calcgraph.analysis.results import MethodologyResult
from calcgraph.documents.yaml import Item
from calcgraph.errors import refuse
from calcgraph.finance.arrays import Floats
from calcgraph.finance.pool.stress import Stress
from calcgraph.finance.waterfall.structure import Kind, Structure
from calcgraph.graph.evaluation import Evaluation, Frame
from calcgraph.intake.deal import Deal
from calcgraph.language.arrays import Cell
from calcgraph.language.scales import RATING
from calcgraph.language.spelling import show
from calcgraph.language.terms import Use
from calcgraph.language.units import Unit

_HALF_CENT = 0.005
_OTHER_PAYMENTS = {Kind.SWAP: "Swap paid", Kind.LIQUIDITY: "Liquidity facility paid"}


@dataclass(frozen=True, eq=False)
class _Path:
    note: str
    node: str
    at: Cell
    why: str
    deal: Deal
    stress: Stress


def ledgers_of(
    result: MethodologyResult, calculation: Calculation, omissions: list[str]
) -> Iterator[tuple[BindingLedger, Cashflow]]:
    ways = alternatives(calculation.graph, BINDING_SCENARIO)
    behind = _nodes_behind_ratings(calculation) if ways else set()
    shared: dict[object, list[_Path]] = {}
    pathless = []
    for note in result.notes:
        here = {NOTE: note}
        way = next((way for way in ways if holds(calculation, way, here)), None)
        # An override may have taken the place of the cash flows, which then bind nothing.
        if way and way["cash_flows"].text in behind and (path := _path(calculation, way, note)):
            shared.setdefault((path.node, *path.at.items(), assumptions_of(path.stress)), []).append(path)
        elif ways:
            pathless.append(note)
    if pathless:
        reason = "no single path of the waterfall lies behind the rating"
        omissions.append(f"{result.methodology} has no ledger for {_listed(pathless)}: {reason}.")
    for paths in shared.values():
        cashflow = cashflow_under(paths[0].deal, paths[0].stress)
        yield _ledger(result.methodology, paths, cashflow), cashflow


def holds(calculation: Calculation, way: Item, at: Cell) -> bool:
    return not way.get("when") or calculation.plain(way["when"].text, at) is True


def _nodes_behind_ratings(calculation: Calculation) -> set[str]:
    columns = calculation.note_columns
    roots = [columns[RATING]] if RATING in columns else columns.values()
    return {step.node for step in steps_behind(calculation.evaluation, (Use(name, {}) for name in roots))}


def _path(calculation: Calculation, way: Item, note: str) -> _Path | None:
    node, here = way["cash_flows"].text, {NOTE: note}
    at = {}
    for axis, item in named_in(way, "at").items():
        label = calculation.plain(item.text, here)
        if label is None:
            return None
        at[axis] = f"{label:.15g}" if isinstance(label, float) else str(label)
        labels = calculation.evaluation.axis_if_known(axis)
        if labels and at[axis] not in labels.positions:
            raise refuse(f"{item.text} gives {at[axis]}, which is no {axis}", "correct it", item.place)
    evaluation, cell = calculation.evaluation, at | here
    if way.get("found_by"):
        if calculation.plain(way["found_by"].text, cell) is None:
            return None
        evaluation, cell = _at_the_answer(evaluation, way["found_by"].text, cell)
    outcome = evaluation.known(node)
    for use in outcome.account(cell).uses if outcome else ():
        if isinstance(use, WaterfallEvidence) and use.stress is not None:
            varying = calculation.graph.rules[node].form.axes
            at = {axis: label for axis, label in at.items() if axis in varying}
            why = str(calculation.plain(way["why"].text, here) or "")
            return _Path(note, node, at, why, use.deal, use.stress)
    return None


def _at_the_answer(
    evaluation: Evaluation, goal_seek: str, cell: dict[str, str]
) -> tuple[Evaluation, dict[str, str]]:
    """The goal seek's last trial, and the cell on the axes that it has added."""
    outcome = evaluation.known(goal_seek)
    trials = outcome.account(cell).trials if outcome else ()
    if not trials:
        raise refuse(f"{goal_seek} is given, and was not searched for", "leave it to the rules")
    frame, uses = trials[0]
    assert isinstance(frame, Frame)
    added = {axis: label for use in uses if isinstance(use, Use) for axis, label in use.at.items()}
    return frame.evaluation, added | cell


def _ledger(methodology: str, paths: Sequence[_Path], cashflow: Cashflow) -> BindingLedger:
    first, payments = paths[0], cashflow.payments
    assert payments is not None
    notes = {path.note: payments.notes[path.note] for path in paths}
    columns = _columns(first.deal.require_structure(), cashflow)
    amounts = (np.column_stack([each for _, each in columns]) + 0.0).tolist()
    totals = cashflow.totals
    pool = f"Defaults take {totals['defaults']:.2%} of the pool, and its total loss is {totals['total_loss']:.2%}."
    labels = ", ".join(f"{axis.replace('_', ' ')} {label}" for axis, label in first.at.items())
    return BindingLedger(
        methodology,
        tuple(notes),
        scenario=labels or "the only scenario",
        why=_told({path.note: path.why for path in paths}),
        outcome=f"{pool} {_told({name: _fate(flows) for name, flows in notes.items()})}",
        stresses=cashflow.assumptions,
        losses={name: flows.pv_loss for name, flows in notes.items()},
        node=first.node,
        at=first.at,
        headings=("Period", "Date", *(heading for heading, _ in columns)),
        units=(Unit.NUMBER, Unit.DATE, *[Unit.MONEY] * len(columns)),
        rows=tuple((row + 1, day, *amounts[row]) for row, day in enumerate(cashflow.dates)),
    )


def _columns(structure: Structure, cashflow: Cashflow) -> list[tuple[str, Floats]]:
    """Cash in, with what is taken from the accounts, is cash out: the sum of the payments before it."""
    payments, pool = cashflow.payments, dict(cashflow.pool)
    assert payments is not None
    balance = pool.pop("balance")
    if np.array_equal(pool["charge_offs"], pool["defaults"]):
        del pool["charge_offs"]
    opening = structure.reserve.initial + structure.prefunded
    columns = [
        *_if_used((f"Pool {name.replace('_', ' ')}", amounts) for name, amounts in pool.items()),
        ("Pool balance", balance),
        ("Cash in", payments.cash_in),
        *_if_used([("Taken from accounts", -np.diff(payments.held, prepend=opening))]),
        *((f"Fee {name}", paid) for name, paid in payments.fees.items()),
        *_if_used((heading, payments.paid_by(kind)) for kind, heading in _OTHER_PAYMENTS.items()),
        *_if_used([("Purchases paid", payments.paid_by(Kind.PURCHASE))]),
    ]
    for name, note in payments.notes.items():
        columns += [(f"Note {name} interest", note.interest), (f"Note {name} principal", note.principal)]
    columns += [("Released", payments.released), ("Cash out", payments.cash_out)]
    columns += _if_used([("Held in accounts", payments.held)])
    for name, note in payments.notes.items():
        columns += [(f"Note {name} balance", note.balance)]
        columns += _if_used([(f"Note {name} interest unpaid", note.unpaid_interest)])
    return columns


def _if_used(columns: Iterable[tuple[str, Floats]]) -> list[tuple[str, Floats]]:
    return [(heading, amounts) for heading, amounts in columns if np.abs(amounts).max() >= _HALF_CENT]


def _fate(note: NoteFlows) -> str:
    if note.paid_in_full:
        return "Paid in full."
    failure = "Not repaid by the legal final" if not note.repaid else "Interest is not paid when due"
    return f"{failure}, with a loss of {show(round(note.pv_loss, 12), Unit.RATE)} of present value."


def _told(by_note: Mapping[str, str]) -> str:
    """Each sentence once, after the notes of which it is true."""
    notes: dict[str, list[str]] = {}
    for note, sentence in by_note.items():
        notes.setdefault(sentence, []).append(note)
    return " ".join(f"{_listed(own, 'Note')}: {sentence}" for sentence, own in notes.items() if sentence)


def _listed(notes: Sequence[str], word: str = "note") -> str:
    return f"{word}{'s' * (len(notes) > 1)} {', '.join(notes)}"
