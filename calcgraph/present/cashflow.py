"""One scenario's cash flows, as tables and as JSON."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from calcgraph.analysis.cashflow import Assumption, Cashflow, Payments
from calcgraph.finance.arrays import Floats
from calcgraph.language.units import Unit
from calcgraph.present.terminal import say, show_table

_SHOWN_MONTHS = 6
_POOL_HEADINGS = {
    "interest": "Interest",
    "scheduled_principal": "Scheduled",
    "prepayments": "Prepaid",
    "defaults": "Defaults",
    "recoveries": "Recovered",
    "balance": "Balance",
}


def cashflow_json(result: Cashflow) -> dict[str, Any]:
    payments = result.payments
    return {
        "deal": result.deal,
        "dates": [day.isoformat() for day in result.dates],
        "pool": {name: amounts.tolist() for name, amounts in result.pool.items()},
        "notes": {
            name: {
                "interest": note.interest.tolist(),
                "principal": note.principal.tolist(),
                "balance": note.balance.tolist(),
                "unpaid_interest": note.unpaid_interest.tolist(),
                "wal": note.wal,
                "timely_interest": note.timely_interest,
                "repaid": note.repaid,
            }
            for name, note in (payments.notes if payments else {}).items()
        },
        "fees": {name: paid.tolist() for name, paid in (payments.fees if payments else {}).items()},
        "reserve": payments.reserve.tolist() if payments else [],
        "released": payments.released.tolist() if payments else [],
        "totals": {
            "defaults": result.defaults,
            "net_loss": result.net_loss,
            "unplaced_defaults": result.unplaced_defaults,
            "pool_wal": result.pool_wal,
        },
        "assumptions": {
            each.name: each.by_month[0] if len(each.by_month) == 1 else list(each.by_month)
            for each in result.assumptions
        },
        "taken_as_zero": list(result.taken_as_zero),
        "warnings": list(result.warnings),
    }


def show_cashflow(result: Cashflow) -> None:
    """The summary comes last, where a terminal leaves it in view."""
    say(result.deal)
    pool = {heading: result.pool[name] for name, heading in _POOL_HEADINGS.items()}
    if result.pool["awaiting_charge_off"].any():
        pool["Not charged off"] = result.pool["awaiting_charge_off"]
    _show_periods("Pool", pool, result)
    if payments := result.payments:
        _show_periods("Payments", _payment_columns(payments), result)
        _show_periods("Note balances", {name: note.balance for name, note in payments.notes.items()}, result)
        _show_notes(payments)
    life = "" if result.pool_wal is None else f", average life {result.pool_wal:.2f} years"
    say(f"\nPool: defaults {result.defaults:.2%}, net loss {result.net_loss:.2%}{life}.")
    if result.assumptions:
        say(f"Assumed: {'; '.join(map(_assumed, result.assumptions))}.")
    if result.taken_as_zero:
        say(f"Not set, so taken as zero: {', '.join(result.taken_as_zero)}.")
    for warning in result.warnings:
        say(f"Warning: {warning}")


def _payment_columns(payments: Payments) -> dict[str, Floats]:
    notes = payments.notes.values()
    columns = {"Fees": np.sum(list(payments.fees.values()), axis=0)} if payments.fees else {}
    columns["Interest"] = np.sum([note.interest for note in notes], axis=0)
    columns["Principal"] = np.sum([note.principal for note in notes], axis=0)
    columns["Released"] = payments.released
    return columns | ({"Reserve": payments.reserve} if payments.reserve.any() else {})


def _show_periods(title: str, columns: Mapping[str, Floats], result: Cashflow) -> None:
    labels = result.dates or range(1, len(result.pool["balance"]) + 1)
    rows = [
        [str(label), *(_money(each[row]) for each in columns.values())] for row, label in enumerate(labels)
    ]
    say(f"\n{title}")
    show_table(["Date" if result.dates else "Month", *columns], rows)


def _show_notes(payments: Payments) -> None:
    rows = [
        [
            name,
            _money(note.initial_balance),
            _money(note.interest.sum()),
            _money(note.balance[-1]),
            "n/a" if note.wal is None else f"{note.wal:.2f}",
            "yes" if note.timely_interest else "no",
            "yes" if note.repaid else "no",
        ]
        for name, note in payments.notes.items()
    ]
    say("\nNotes")
    show_table(["Note", "Issued", "Interest", "Unpaid", "WAL", "Timely", "Repaid when due"], rows)
    if any(round(note.balance[-1], 2) for note in payments.notes.values()):
        say("A note left unpaid misses the coupons that follow, and its WAL is of the part that was paid.")


def _money(amount: float) -> str:
    return f"{amount:z,.0f}"


def _assumed(assumption: Assumption) -> str:
    figures = assumption.by_month
    if assumption.unit == Unit.MONTHS:
        return f"{assumption.name} {figures[0]:g} month{'s' * (figures[0] != 1)}"
    shown = ", ".join(f"{figure * 100:.6g}%" for figure in figures[:_SHOWN_MONTHS])
    rest = f", ... ({len(figures)} months)" if len(figures) > _SHOWN_MONTHS else ""
    return f"{assumption.name} {shown}{rest}"
