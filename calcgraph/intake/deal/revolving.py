"""Reads a deal's `revolving` and `prefunding`."""

from calcgraph.documents.yaml import Item
from calcgraph.finance.dates import Dates
from calcgraph.finance.pool.replenishment import Replenishment
from calcgraph.intake.deal.fields import Fields

_LONGEST_MONTHS = 240


def read_replenishment(document: Item, dates: Dates | None, fields: Fields) -> Replenishment | None:
    """None for a deal that buys nothing after closing."""
    revolving, prefunding = document.get("revolving"), document.get("prefunding")
    if not dates or not (revolving or prefunding):
        return None
    return Replenishment(
        last_revolving_period=_last_period(revolving, dates, fields),
        last_prefunding_period=_last_period(prefunding, dates, fields),
        prefunded=fields.money(prefunding, "amount", positive=True) if prefunding else 0.0,
    )


def _last_period(section: Item | None, dates: Dates, fields: Fields) -> int:
    if not section or not (until := fields.day(section, "until")):
        return -1
    return dates.last_period_by(until)
