"""Offers the pool projection and the waterfall to the rules."""

from collections.abc import Iterator
from typing import Any

from numpy.typing import NDArray

from calcgraph.analysis.cashflow_stresses import STRESSES, stress_of_batch
from calcgraph.finance.measures import measure_notes
from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.pool.projection import by_period, project
from calcgraph.finance.waterfall.periods import run_waterfall
from calcgraph.intake.deal import Deal
from calcgraph.language.kernels import Batch, Column, Computed, Evidence, Kernel
from calcgraph.language.units import Unit

_NOTE = ("note",)
_POOL_TOTALS = {
    "defaults": Column(Unit.RATE, "Defaults that the pool really took, over its initial balance"),
    "net_loss": Column(Unit.RATE, "Those defaults less their recoveries, over the initial balance"),
    "unplaced_defaults": Column(Unit.RATE, "Defaults asked for that found no balance left to take them"),
}


def _project_pool(batch: Batch) -> Computed:
    deal: Deal = batch.facts
    stress, kind = stress_of_batch(batch).distinct()
    flows = project(deal.require_pool(), stress, deal.dates)
    columns = _pool_totals(flows) | {"wal": flows.average_life}
    return Computed(
        {name: column[..., kind] for name, column in columns.items()},
        evidence=lambda path: tuple(_pool_evidence(deal)),
    )


def _pay_notes(batch: Batch) -> Computed:
    deal: Deal = batch.facts
    pool, structure = deal.require_pool(), deal.require_structure()
    stress, kind = stress_of_batch(batch).distinct()
    flows = by_period(project(pool, stress, structure.dates), structure.dates)
    notes = measure_notes(structure, flows, run_waterfall(structure, flows))
    columns = _pool_totals(flows) | {
        "timely_interest": notes.timely_interest,
        "repaid": notes.repaid,
        "paid_in_full": notes.paid_in_full,
        "wal": notes.average_life,
    }
    return Computed(
        {name: column[..., kind] for name, column in columns.items()},
        {"note": structure.note_names},
        lambda path: (*_pool_evidence(deal), *_structure_evidence(deal)),
    )


def _pool_totals(flows: PoolFlows) -> dict[str, NDArray[Any]]:
    return {
        "defaults": flows.default_rate,
        "net_loss": flows.net_loss_rate,
        "unplaced_defaults": flows.unplaced_rate,
    }


def _pool_evidence(deal: Deal) -> Iterator[Evidence]:
    if source := deal.pool_source:
        detail = "; ".join([source.summary, *(f"{name}: {own}" for name, own in source.columns.items())])
        balance = deal.require_pool().initial_balance
        yield Evidence("pool", "The pool at the cutoff", str(source.place), balance, Unit.MONEY, detail)


def _structure_evidence(deal: Deal) -> Iterator[Evidence]:
    structure = deal.require_structure()
    dates, reserve = structure.dates, structure.reserve
    timetable = f"cutoff {dates.cutoff}, closing {dates.closing}, first payment {dates.first_payment}"
    yield Evidence("dates", "The deal's dates", str(deal.document["dates"].at), detail=timetable)
    for note in structure.notes:
        final = f"legal final {note.legal_final}" if note.legal_final else "no legal final"
        terms = f"{note.coupon * 100:g}% {note.day_count}, {final}"
        title = f"Note {note.name} at closing"
        yield Evidence(f"note {note.name}", title, str(note.place), note.balance, Unit.MONEY, terms)
    for fee in structure.fees:
        terms = f"{fee.rate * 100:g}% of the pool" + (f" plus {fee.fixed:,.0f}" if fee.fixed else "")
        yield Evidence(f"fee {fee.name}", f"The fee {fee.name}", str(fee.place), detail=f"{terms} a year")
    if reserve.place:
        target = f"target {deal.document['reserve'].text_of('target', 'the initial balance')}"
        yield Evidence("reserve", "The reserve", str(reserve.place), reserve.initial, Unit.MONEY, target)
    for number, step in enumerate(structure.steps, 1):
        yield Evidence(f"step {number}", f"Step {number} of the waterfall", str(step.place), detail=step.text)


KERNELS: tuple[Kernel, ...] = (
    Kernel(
        "pay_notes",
        "Projects the deal's pool under a stress and pays the cash through its waterfall",
        STRESSES,
        {
            "timely_interest": Column(Unit.FLAG, "Whether each coupon was paid on its date", _NOTE),
            "repaid": Column(Unit.FLAG, "Whether principal was repaid by the legal final", _NOTE),
            "paid_in_full": Column(Unit.FLAG, "Whether interest was timely and principal repaid", _NOTE),
            "wal": Column(Unit.YEARS, "Weighted average life from closing, of the principal paid", _NOTE),
            **_POOL_TOTALS,
        },
        _pay_notes,
        needs="deal",
    ),
    Kernel(
        "project_pool",
        "Projects the deal's pool under a stress",
        STRESSES,
        {**_POOL_TOTALS, "wal": Column(Unit.YEARS, "Weighted average life of the pool from the cutoff")},
        _project_pool,
        needs="deal",
    ),
)
