"""One series of a credit card trust, month by month."""

from collections import defaultdict
from datetime import date

from tests.reference.formulas import in_month

DEFAULT_METHODS = {"finance_charges": "floating", "charge_offs": "floating", "principal": "fixed"}


class CardSeries:
    def __init__(self, deal, stress, timetable):
        self.terms, self.stress, self.timetable = deal["pool"]["cards"], stress, timetable
        self.initial = self.balance = self.terms["investor_interest"]
        self.receivables, self.fixed = self.terms["receivables"], self.initial
        self.recoveries = defaultdict(float)
        self.accumulation_from = deal.get("revolving", {}).get("accumulation_from", date.max)
        self.end = max(timetable.last_period_by(note["legal_final"]) for note in deal["notes"].values())

    def open(self, period, revolving):
        self.period, self.row = period, defaultdict(float)
        self.floating = revolving and self.timetable.scheduled(period) < self.accumulation_from
        phase = "accumulation" if revolving else "amortisation"
        methods = DEFAULT_METHODS | self.terms.get("allocation", {}).get(phase, {})
        for month in self.timetable.months(period):
            self.month = month
            self.run_month(methods)
        self.row["balance"] = self.balance
        return self.row

    def rate(self, name):
        return in_month(self.stress.get(name, self.terms.get(name, 0.0)), self.month)

    def run_month(self, methods):
        # Other series amortise in step, so this one can claim no more than its part of the trust.
        most = self.receivables / self.all_series()
        base = {
            flow: min(self.balance if self.floating or method == "floating" else self.fixed, most)
            for flow, method in methods.items()
        }
        interest = base["finance_charges"] * self.rate("portfolio_yield") / 12 if self.balance > 0 else 0.0
        defaults = min(base["charge_offs"] * self.rate("charge_off_rate") / 12, self.balance)
        principal = min(base["principal"] * self.rate("payment_rate"), self.balance - defaults)
        outflow = self.rate("payment_rate") + self.rate("charge_off_rate") / 12 + self.rate("dilution_rate")
        self.receivables *= 1 + self.rate("purchase_rate") - outflow
        left = self.balance - defaults - principal
        self.balance = min(left, self.receivables / self.all_series())
        self.recoveries[self.month + self.stress.get("recovery_lag", 0)] += defaults * self.rate(
            "recovery_rate"
        )
        flows = {
            "interest": interest,
            "interest_collections": interest,
            "defaults": defaults,
            "charge_offs": defaults,
            "scheduled_principal": principal,
            "principal_collections": principal,
            "write_offs": left - self.balance,
            "recoveries": self.recoveries.pop(self.month, 0.0),
        }
        for name, amount in flows.items():
            self.row[name] += amount

    def all_series(self):
        return 1 + self.terms.get("other_series", 0.0) / self.initial

    def for_sale(self):
        return max(self.receivables / self.all_series() - self.balance, 0.0)

    def purchase(self, amount):
        self.balance += amount
        self.row["balance"] += amount
        self.row["purchases"] += amount

    def close(self, revolving):
        if revolving and self.floating:
            self.fixed = self.balance

    def finished(self):
        return self.period >= self.end or (self.balance < 1e-6 and not any(self.recoveries.values()))
