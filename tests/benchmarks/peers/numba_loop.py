"""The six-note deal as a loop written for it alone, and compiled with numba."""

import numpy as np
from numba import njit
from six_notes import COUPONS, CUSHION, FEE, ISSUED, LAG, POOL, RATE, RESERVE, TERM


@njit(inline="always")
def draw(due, cash, reserve):
    from_cash = min(due, cash)
    drawn = min(due - from_cash, reserve)
    return from_cash + drawn, cash - from_cash, reserve - drawn


@njit(inline="always")
def repay(balance, notes, due, cash):
    left = min(max(due, 0.0), cash)
    cash -= left
    for note in range(notes):
        part = min(left, balance[note])
        balance[note] -= part
        left -= part
    return cash + left


@njit
def run(cdr, cpr, recovery):
    paths, monthly, periods = len(cdr), RATE / 12, TERM + LAG
    schedule = 1 - (1 + monthly) ** -np.arange(TERM, -1, -1.0)
    kept, accrual = schedule[1:] / schedule[:-1], COUPONS / 12
    discount = (1 + accrual.reshape(1, 6)) ** -np.arange(1.0, periods + 1).reshape(periods, 1)
    paid_in_full, loss, life = np.empty((6, paths), np.bool_), np.empty((6, paths)), np.empty((6, paths))
    recoveries, opening, owed = np.zeros(periods), np.empty(6), np.empty(6)
    for path in range(paths):
        mdr, smm = 1 - (1 - cdr[path]) ** (1 / 12), 1 - (1 - cpr[path]) ** (1 / 12)
        pool, reserve, fee, balance = POOL, RESERVE, 0.0, ISSUED.copy()
        interest, value, paid_years, arrears = np.zeros(6), np.zeros(6), np.zeros(6), np.zeros(6)
        for period in range(periods):
            fee += pool * (FEE / 12)
            cash = recoveries[period]
            if period < TERM:
                defaults = pool * mdr
                closing = (pool - defaults - pool * smm) * kept[period]
                recoveries[period + LAG] = defaults * recovery[path]
                cash, pool = cash + (pool - defaults) * (1 + monthly) - closing, closing
            for note in range(6):
                interest[note] += (balance[note] + interest[note]) * accrual[note]
                opening[note], owed[note] = balance[note], interest[note]
            paid, cash, reserve = draw(fee, cash, reserve)
            fee -= paid
            senior = interest[0] + interest[1] + interest[2]
            paid, cash, reserve = draw(senior, cash, reserve)
            unpaid = 1 - paid / max(senior, 1e-300)
            for note in range(3):
                interest[note] *= unpaid
            cash = repay(balance, 3, balance[0] + balance[1] + balance[2] - pool, cash)
            for note in range(3, 6):
                paid, cash, reserve = draw(interest[note], cash, reserve)
                interest[note] -= paid
            deposit = min((RESERVE if period < periods - 1 else 0.0) - reserve, cash)
            cash, reserve = cash - deposit, reserve + deposit
            cash = repay(balance, 6, balance.sum() - pool + CUSHION, cash)
            for note in range(6):
                principal = opening[note] - balance[note]
                arrears[note] = max(arrears[note], interest[note])
                value[note] += (owed[note] - interest[note] + principal) * discount[period, note]
                paid_years[note] += principal * ((period + 1) / 12)
        for note in range(6):
            paid = ISSUED[note] - balance[note]
            paid_in_full[note, path] = arrears[note] <= 0.005 and balance[note] <= 0.005
            loss[note, path] = 1 - value[note] / ISSUED[note]
            life[note, path] = paid_years[note] / paid if paid > 0 else np.nan
    return paid_in_full, loss, life
