"""The units that a value can have."""

from enum import StrEnum


class Unit(StrEnum):
    RATE = "rate"
    MULTIPLE = "multiple"
    NUMBER = "number"
    MONEY = "money"
    MONTHS = "months"
    YEARS = "years"
    RATING = "rating"
    DATE = "date"
    FLAG = "flag"
    TEXT = "text"

    @property
    def is_numeric(self) -> bool:
        return self not in (Unit.RATING, Unit.DATE, Unit.FLAG, Unit.TEXT)
