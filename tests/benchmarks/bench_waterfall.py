"""4,096 paths of a 6-note, 84-month deal: the engine beside a NumPy loop written for that one deal.

Both project the pool, pay the notes, and give each note's pass or fail, present-value loss and life.
"""

import tempfile
from pathlib import Path

import numpy as np
from timing import compare

from calcgraph.analysis.kernels.cashflow import KERNELS
from calcgraph.intake.deal import read_deal
from calcgraph.language.kernels import Batch

PATHS, TERM, LAG = 4096, 81, 3
POOL, RATE, FEE, RESERVE, CUSHION = 1e9, 0.08, 0.01, 5e6, 2e7
ISSUED = np.array([3e8, 3e8, 2.5e8, 6e7, 4e7, 3e7])
COUPONS = np.array([0.04, 0.042, 0.044, 0.05, 0.055, 0.065])
NOTES = "".join(
    f"\n  {name}: {{balance: {balance:.0f}, coupon: {coupon}}}"
    for name, balance, coupon in zip(("A1", "A2", "A3", "B", "C", "D"), ISSUED, COUPONS, strict=True)
)
DEAL = f"""
format: 1
name: Benchmark (invented)
dates: {{cutoff: 2025-12-31, closing: 2026-01-15, first_payment: 2026-02-15}}
pool: {{lines: [{{balance: {POOL:.0f}, rate: {RATE}, remaining_term: {TERM}}}]}}
fees: {{servicing: {{rate: {FEE}}}}}
reserve: {{initial: {RESERVE:.0f}, target: {RESERVE:.0f}}}
notes: {NOTES}
waterfall:
  - {{fee: servicing, draw: reserve}}
  - {{interest: [A1, A2, A3], draw: reserve}}
  - principal: [A1, A2, A3]
    amount: balance("A1") + balance("A2") + balance("A3") - pool_balance
  - {{interest: B, draw: reserve}}
  - {{interest: C, draw: reserve}}
  - {{interest: D, draw: reserve}}
  - reserve: fill
  - principal: [A1, A2, A3, B, C, D]
    amount: notes_balance - pool_balance + {CUSHION:.0f}
  - release: seller
"""
COLUMNS = ("paid_in_full", "pv_loss", "wal")


def by_engine(deal, cdr, cpr, recovery):
    given = {"cdr": cdr, "cpr": cpr, "recovery_rate": recovery, "recovery_lag": LAG}
    (pay_notes,) = (kernel for kernel in KERNELS if kernel.name == "pay_notes")
    along = {parameter.name: parameter.along for parameter in pay_notes.parameters}
    stress = {name: np.array(value, ndmin=len(along[name]) + 1) for name, value in given.items()}
    columns = pay_notes.compute(Batch(PATHS, stress, {}, deal)).columns
    return [columns[name] for name in COLUMNS]


def by_hand(cdr, cpr, recovery):
    mdr, smm = 1 - (1 - cdr) ** (1 / 12), 1 - (1 - cpr) ** (1 / 12)
    monthly, periods = RATE / 12, TERM + LAG
    schedule = 1 - (1 + monthly) ** -np.arange(TERM, -1, -1.0)
    accrual = COUPONS[:, None] / 12
    pool, reserve, fee = np.full(PATHS, POOL), np.full(PATHS, RESERVE), np.zeros(PATHS)
    balance = np.tile(ISSUED[:, None], PATHS)
    interest, value, paid_years = np.zeros((3, 6, PATHS))
    late, recoveries = np.zeros((6, PATHS), bool), np.zeros((periods, PATHS))

    def draw(due):
        nonlocal cash, reserve
        from_cash = np.minimum(due, cash)
        drawn = np.minimum(due - from_cash, reserve)
        cash, reserve = cash - from_cash, reserve - drawn
        return from_cash + drawn

    def repay(notes, due):
        nonlocal cash
        left = np.minimum(np.maximum(due, 0), cash)
        cash = cash - left
        for note in range(notes):
            part = np.minimum(left, balance[note])
            balance[note] -= part
            left -= part
        cash += left

    for period in range(periods):
        fee += pool * (FEE / 12)
        cash = recoveries[period]
        if period < TERM:
            kept = schedule[period + 1] / schedule[period]
            defaults = pool * mdr
            performing = pool - defaults
            closing = (performing - pool * smm) * kept
            recoveries[period + LAG] = defaults * recovery
            cash, pool = cash + performing * (1 + monthly) - closing, closing
        opening = balance.copy()
        interest += (balance + interest) * accrual
        owed = interest.copy()
        fee -= draw(fee)
        senior = interest[:3].sum(axis=0)
        interest[:3] *= 1 - draw(senior) / np.maximum(senior, 1e-300)
        repay(3, balance[:3].sum(axis=0) - pool)
        for note in (3, 4, 5):
            interest[note] -= draw(interest[note])
        deposit = np.minimum((RESERVE if period < periods - 1 else 0) - reserve, cash)
        cash, reserve = cash - deposit, reserve + deposit
        repay(6, balance.sum(axis=0) - pool + CUSHION)
        principal = opening - balance
        late |= interest > 0.005
        value += (owed - interest + principal) * (1 + accrual) ** -(period + 1)
        paid_years += principal * ((period + 1) / 12)
    paid = ISSUED[:, None] - balance
    life = np.divide(paid_years, paid, out=np.full(paid.shape, np.nan), where=paid > 0)
    return [~late & (balance <= 0.005), 1 - value / ISSUED[:, None], life]


def main():
    random = np.random.default_rng(1)
    stress = [random.uniform(low, high, PATHS) for low, high in ((0.005, 0.25), (0.0, 0.25), (0.2, 0.6))]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "deal.yaml")).write_text(DEAL)
        deal = read_deal(path)
    for name, ours, theirs in zip(COLUMNS, by_engine(deal, *stress), by_hand(*stress), strict=True):
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-8, err_msg=name)
    compare("4,096 paths of 6 notes", lambda: by_engine(deal, *stress), lambda: by_hand(*stress), 2, runs=15)


if __name__ == "__main__":
    main()
