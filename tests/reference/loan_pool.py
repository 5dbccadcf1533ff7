"""The sum of a pool's contracts, and of the cohorts that it buys."""

from collections import defaultdict

from tests.reference.contracts import schedule, supplement_shares
from tests.reference.formulas import in_month
from tests.reference.loans import collect_late, project

BALANCES = ("balance", "awaiting_charge_off", "delinquent", "yield_supplement")


def empty_rows():
    return defaultdict(lambda: defaultdict(float))


def add(total, rows, start=0, scale=1.0):
    for month, row in rows.items():
        for name, amount in row.items():
            total[start + month][name] += amount * scale


def project_lines(lines, stress, required_rate):
    """Gives the opening balance, and the flows by month."""
    total = empty_rows()
    for line in lines:
        own = {name: by[line["subpool"]] if isinstance(by, dict) else by for name, by in stress.items()}
        add(total, project(line, own, required_rate))
    for row in total.values():
        row["interest"] = max(row["interest"] - row["paying"] * stress.get("yield_cut", 0.0) / 12, 0.0)
        row["interest"] += row["discount_earned"]
    if "delinquency_rate" in stress:
        fall_behind(total, stress)
    if "collection_delay" in stress:
        total = delayed(total, stress["collection_delay"])
    return sum(schedule(line)[0] for line in lines), total


def delayed(rows, lag):
    late = empty_rows()
    for month, row in rows.items():
        for name, amount in row.items():
            if name in ("scheduled_principal", "prepayments"):
                collect_late(late, month, name, amount, lag)
            else:
                late[month + lag if name in ("interest", "recoveries") else month][name] += amount
    return late


def fall_behind(rows, stress):
    """Each month a share of the obligors stop paying, and make up for it all when they cure."""
    on_time, lag = {month: row.copy() for month, row in rows.items()}, stress["cure_lag"]
    for stopped in on_time:
        share = in_month(stress["delinquency_rate"], stopped)
        for month in range(stopped, stopped + lag):
            due = on_time.get(month, defaultdict(float))
            for column in ("interest", "scheduled_principal"):
                rows[month][column] -= share * due[column]
                rows[stopped + lag][column] += share * due[column]
            rows[month]["delinquent"] += share * due["balance"]
            for waiting in range(month, stopped + lag):
                rows[waiting]["balance"] += share * due["scheduled_principal"]
                rows[waiting]["delinquent"] += share * due["scheduled_principal"]


class LoanPool:
    def __init__(self, deal, stress, timetable):
        self.timetable, self.stress = timetable, stress
        lines = deal["pool"]["lines"]
        required_rate = deal["pool"].get("yield_supplement", {}).get("required_rate", 0.0)
        self.initial, self.rows = project_lines(lines, stress, required_rate)
        offered = deal.get("revolving", {}).get("lines", lines)
        self.offered, self.cohort = project_lines(offered, stress, required_rate)
        self.offered_supplement = sum(
            schedule(line)[0] * supplement_shares(line, required_rate)[0] for line in offered
        )
        self.to_lose = stress.get("commingling_loss", 0.0)

    def open(self, period, revolving):
        months = self.timetable.months(period)
        self.month, self.row = months[-1], defaultdict(float)
        for month in months:
            self.commingle(month, self.rows[month])
            for name, amount in self.rows[month].items():
                if name not in BALANCES or month == self.month:
                    self.row[name] += amount
        interest, principal = self.row["interest"], self.row["scheduled_principal"] + self.row["prepayments"]
        lost = self.row["lost_collections"]
        kept = 1 - lost / (interest + principal) if lost else 1.0
        self.row["interest_collections"], self.row["principal_collections"] = (
            interest * kept,
            principal * kept,
        )
        return self.row

    def commingle(self, month, row):
        if month >= self.stress.get("commingling_at", 1):
            cash = row["interest"] + row["scheduled_principal"] + row["prepayments"]
            row["lost_collections"] = min(cash, self.to_lose)
            self.to_lose -= row["lost_collections"]

    def for_sale(self):
        return float("inf")

    def purchase(self, amount):
        add(self.rows, self.cohort, self.month, amount / self.offered)
        self.row["yield_supplement"] += self.offered_supplement * amount / self.offered
        self.row["balance"] += amount
        self.row["purchases"] += amount

    def close(self, revolving):
        """Unlike a card series, loans keep nothing of the revolving period."""

    def finished(self):
        later = (row for month, row in self.rows.items() if month > self.month)
        return not any(amount > 1e-7 for row in later for amount in row.values())
