"""Payment dates and accrual fractions."""

import calendar
from datetime import date, timedelta
from functools import cache

from dateutil.easter import easter


def add_months(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


@cache
def closed_days(name, year):
    if name != "TARGET":
        return set()
    fixed = {date(year, *day) for day in [(1, 1), (5, 1), (12, 25), (12, 26)]}
    return fixed | {easter(year) - timedelta(2), easter(year) + timedelta(1)}


def days_30_360(start, end):
    first = min(start.day, 30)
    last = min(end.day, 30) if first == 30 else end.day
    return (end.year - start.year) * 360 + (end.month - start.month) * 30 + last - first


class Timetable:
    """Periods and months count from 1. The cutoff is a month's last day."""

    def __init__(self, dates):
        self.dates = dates
        self.step = 3 if dates.get("frequency") == "quarterly" else 1
        cutoff, first = dates["cutoff"], dates["first_payment"]
        whole = (first.year - cutoff.year) * 12 + first.month - cutoff.month
        self.first_months = max(whole - ((first + timedelta(1)).day != 1), 1)

    def months(self, period):
        last = self.first_months + (period - 1) * self.step
        return range(1 if period == 1 else last - self.step + 1, last + 1)

    def scheduled(self, period):
        if period == 0:
            return self.dates["closing"]
        return add_months(self.dates["first_payment"], (period - 1) * self.step)

    def paid_on(self, period):
        day = self.scheduled(period)
        while period and (day.weekday() > 4 or day in closed_days(self.dates.get("calendar"), day.year)):
            day += timedelta(1)
        return day

    def accrual(self, period, day_count):
        if day_count == "30/360":
            return days_30_360(self.scheduled(period - 1), self.scheduled(period)) / 360
        return (self.paid_on(period) - self.paid_on(period - 1)).days / int(day_count[-3:])

    def years(self, period):
        return days_30_360(self.dates["closing"], self.scheduled(period)) / 360

    def last_period_by(self, day):
        period = 0
        while self.scheduled(period + 1) <= day:
            period += 1
        return period
