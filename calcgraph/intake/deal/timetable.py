"""Reads a deal's `dates`."""

from calcgraph.documents.yaml import Item
from calcgraph.finance.dates import NAMED_CALENDARS, WEEKENDS, Dates, is_calendar, whole_months
from calcgraph.intake.deal.fields import Fields

_MONTHS_PER_PERIOD = {"monthly": 1, "quarterly": 3}
_LONGEST_FIRST_PERIOD = 12


def read_dates(item: Item, fields: Fields) -> Dates | None:
    cutoff, closing, first = (fields.day(item, key) for key in ("cutoff", "closing", "first_payment"))
    calendar = _calendar(item, fields)
    if not (cutoff and closing and first):
        return None
    months = _MONTHS_PER_PERIOD.get(item.text_of("frequency"), 1)
    dates, collected = Dates(cutoff, closing, first, months, calendar), whole_months(cutoff, first)
    at_first = item["first_payment"].place
    if closing < cutoff:
        what = f"closing, {closing}, is before the cutoff, {cutoff}"
        fields.problems.add(what, "the order is cutoff, closing, first_payment", item["closing"].place)
    if first <= closing:
        what = f"first_payment, {first}, is not after closing, {closing}"
        fields.problems.add(what, "the order is cutoff, closing, first_payment", at_first)
    elif collected > _LONGEST_FIRST_PERIOD:
        what = f"first_payment is {collected} months after the cutoff"
        fields.problems.add(what, f"check the years; the limit is {_LONGEST_FIRST_PERIOD} months", at_first)
    elif collected < 1:
        what = "first_payment is under a month after the cutoff, yet distributes a whole month's collections"
        fields.warn(what, at_first)
    elif collected > months:
        fields.warn(f"the first payment date distributes {collected} months of collections", at_first)
    return dates


def _calendar(item: Item, fields: Fields) -> str:
    typed = item.text_of("calendar", WEEKENDS)
    name = WEEKENDS if typed.lower() == WEEKENDS else typed.upper()
    if is_calendar(name):
        return name
    fix = f"use {', '.join(NAMED_CALENDARS)}, or a country's two-letter code"
    fields.problems.add(f"there is no calendar {typed}", fix, item["calendar"].place)
    return WEEKENDS
