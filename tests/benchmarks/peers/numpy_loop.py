"""The six-note deal as a NumPy loop written for it alone, with the paths as columns."""

import numpy as np
from six_notes import COUPONS, CUSHION, FEE, ISSUED, LAG, POOL, RATE, RESERVE, TERM


def run(cdr, cpr, recovery):
    paths = len(cdr)
    mdr, smm = 1 - (1 - cdr) ** (1 / 12), 1 - (1 - cpr) ** (1 / 12)
    monthly, periods = RATE / 12, TERM + LAG
    schedule = 1 - (1 + monthly) ** -np.arange(TERM, -1, -1.0)
    accrual = COUPONS[:, None] / 12
    pool, reserve, fee = np.full(paths, POOL), np.full(paths, RESERVE), np.zeros(paths)
    balance = np.tile(ISSUED[:, None], paths)
    interest, value, paid_years = np.zeros((3, 6, paths))
    late, recoveries = np.zeros((6, paths), bool), np.zeros((periods, paths))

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
