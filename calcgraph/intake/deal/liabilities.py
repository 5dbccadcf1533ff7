"""Reads a deal's `notes`, `fees` and `reserve`, and joins them with its `waterfall`."""

from calcgraph.documents.yaml import Item
from calcgraph.finance.dates import Dates, DayCount
from calcgraph.finance.waterfall.structure import Fee, Note, Reserve, Structure
from calcgraph.intake.deal.fields import Fields, named
from calcgraph.intake.deal.formulas import read_amount
from calcgraph.intake.deal.waterfall import read_waterfall

_PLAUSIBLE_COUPON = 0.2
_PLAUSIBLE_FEE = 0.05
_SECTIONS = ("notes", "waterfall", "fees", "reserve")


def read_structure(document: Item, dates: Dates | None, fields: Fields) -> Structure | None:
    given = [section for section in _SECTIONS if document.get(section)]
    if not given:
        return None
    for needed in ("dates", "notes", "waterfall"):
        if not document.get(needed):
            what = f"the deal has {given[0]} but no {needed}"
            fields.problems.add(what, f"add `{needed}:`", document[given[0]].at)
    notes = tuple(_note(name, item, dates, fields) for name, item in named(document.get("notes")).items())
    fees = tuple(_fee(name, item, fields) for name, item in named(document.get("fees")).items())
    reserve = _reserve(document.get("reserve"), [note.name for note in notes], fields)
    if not (notes and document.get("waterfall")):
        return None
    steps = read_waterfall(document, notes, fields)
    actual_days = any(note.day_count != DayCount.THIRTY_360 for note in notes)
    if dates and actual_days and not document["dates"].get("calendar"):
        fields.warn("no calendar is given, so payments move for weekends only", document["dates"].at)
    return Structure(dates, notes, steps, fees, reserve) if dates else None


def _note(name: str, item: Item, dates: Dates | None, fields: Fields) -> Note:
    balance = fields.money(item, "balance", positive=True)
    coupon = fields.rate(item, "coupon", _PLAUSIBLE_COUPON)
    day_count = next((basis for basis in DayCount if basis == item.text_of("day_count")), None)
    if day_count is None and coupon > 0:
        fields.warn(f"note {name} has no day_count, so it accrues on 30/360", item.at)
    legal_final = fields.day(item, "legal_final")
    if dates and legal_final and legal_final < dates.first_payment:
        what = f"legal_final, {legal_final}, is before the first payment, {dates.first_payment}"
        fields.problems.add(what, "give a later date", item["legal_final"].place)
    return Note(name, balance, coupon, day_count or DayCount.THIRTY_360, legal_final, item.at)


def _fee(name: str, item: Item, fields: Fields) -> Fee:
    return Fee(
        name, fields.rate(item, "rate", _PLAUSIBLE_FEE, 0.0), fields.money(item, "fixed", 0.0), item.at
    )


def _reserve(item: Item | None, notes: list[str], fields: Fields) -> Reserve:
    if item is None:
        return Reserve()
    initial, target = fields.money(item, "initial"), read_amount(item, "target", notes, fields)
    return Reserve(initial, initial if target is None else target, item.at)
