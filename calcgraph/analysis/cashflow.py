"""A deal's cash flows under one scenario."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from calcgraph.analysis.cashflow_stresses import STRESSES, stress_of_settings
from calcgraph.documents.yaml import Item
from calcgraph.finance.arrays import Floats
from calcgraph.finance.ledger import keep_ledger
from calcgraph.finance.measures import measure_notes
from calcgraph.finance.pool.flows import PoolFlows
from calcgraph.finance.pool.known import KnownFlows
from calcgraph.finance.pool.projection import by_period, project
from calcgraph.finance.pool.stress import Stress
from calcgraph.finance.waterfall.periods import run_waterfall
from calcgraph.finance.waterfall.structure import Structure
from calcgraph.intake.deal import Deal
from calcgraph.language.units import Unit

_POOL_COLUMNS = (
    *("balance", "defaults", "prepayments", "scheduled_principal", "interest", "recoveries"),
    *("charge_offs", "awaiting_charge_off"),
)
_SUBJECTS = {
    "defaults": ("cdr", "mdr", "cumulative_default"),
    "prepayments": ("cpr", "smm", "abs_speed"),
    "recovery_rate": ("recovery_rate",),
    "recovery_lag": ("recovery_lag",),
    "charge_off_lag": ("charge_off_lag",),
}


@dataclass(frozen=True)
class Assumption:
    name: str
    unit: Unit
    by_month: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class NoteFlows:
    """Arrays are (periods,)."""

    initial_balance: float
    interest: Floats
    unpaid_interest: Floats
    principal: Floats
    balance: Floats
    wal: float | None
    timely_interest: bool
    repaid: bool


@dataclass(frozen=True, eq=False)
class Payments:
    """Arrays are (periods,)."""

    notes: Mapping[str, NoteFlows]
    fees: Mapping[str, Floats]
    reserve: Floats
    released: Floats


@dataclass(frozen=True, eq=False)
class Cashflow:
    deal: str
    dates: tuple[date, ...]
    """Moved to business days. Empty for a deal with no dates, whose periods are months."""
    pool: Mapping[str, Floats]
    """Each is (periods,)."""
    pool_wal: float | None
    defaults: float
    """Over the initial balance, as are the next two."""
    net_loss: float
    unplaced_defaults: float
    payments: Payments | None
    assumptions: tuple[Assumption, ...]
    taken_as_zero: tuple[str, ...]
    warnings: tuple[str, ...]


def run_cashflow(deal: Deal, settings: Mapping[str, Item]) -> Cashflow:
    stress = stress_of_settings(settings)
    monthly = project(deal.require_pool(), stress, deal.dates)
    flows = by_period(monthly, deal.dates) if deal.dates else monthly
    periods, given = int(flows.last_row[0]) + 1, stress.given
    unset = [subject for subject, names in _SUBJECTS.items() if not any(name in given for name in names)]
    return Cashflow(
        deal=deal.name,
        dates=tuple(deal.dates.adjusted(periods)) if deal.dates else (),
        pool={name: getattr(flows, name)[:periods, 0] for name in _POOL_COLUMNS},
        pool_wal=_if_any(monthly.average_life[0]),
        defaults=float(flows.default_rate[0]),
        net_loss=float(flows.net_loss_rate[0]),
        unplaced_defaults=float(flows.unplaced_rate[0]),
        payments=_payments(deal.structure, flows) if deal.structure else None,
        assumptions=tuple(
            Assumption(each.name, each.unit, tuple(given[each.name][:, 0].tolist()))
            for each in STRESSES
            if each.name in given
        ),
        taken_as_zero=() if isinstance(deal.pool, KnownFlows) else tuple(unset),
        warnings=(*deal.warnings, *_stress_warnings(stress, flows)),
    )


def _payments(structure: Structure, flows: PoolFlows) -> Payments:
    ledger = keep_ledger(run_waterfall(structure, flows))
    measures = measure_notes(structure, flows, run_waterfall(structure, flows))
    notes = {
        note.name: NoteFlows(
            initial_balance=note.balance,
            interest=ledger.interest[:, row],
            unpaid_interest=ledger.unpaid_interest[:, row],
            principal=ledger.principal[:, row],
            balance=ledger.balance[:, row],
            wal=_if_any(measures.average_life[row, 0]),
            timely_interest=bool(measures.timely_interest[row, 0]),
            repaid=bool(measures.repaid[row, 0]),
        )
        for row, note in enumerate(structure.notes)
    }
    fees = {fee.name: ledger.fees[:, row] for row, fee in enumerate(structure.fees)}
    return Payments(notes, fees, ledger.reserve, ledger.released)


def _if_any(life: float) -> float | None:
    return None if np.isnan(life) else float(life)


def _stress_warnings(stress: Stress, flows: PoolFlows) -> Iterator[str]:
    if flows.unplaced_defaults[0] > 0:
        yield (
            f"defaults of {flows.unplaced_defaults[0]:,.2f} ({flows.unplaced_rate[0]:.2%} of the pool) could "
            f"not be applied, as their loans had no balance left; the pool took {flows.default_rate[0]:.2%}"
        )
    if stress.default_timing is not None and abs((total := stress.default_timing.sum()) - 1) > 1e-9:
        yield f"default_timing adds up to {total * 100:.8g}%, and is scaled to 100%"
