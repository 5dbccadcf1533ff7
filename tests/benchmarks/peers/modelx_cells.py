"""The six-note deal as a modelx model: a cell for each amount, month `t` and note `n`.

Its formulas are source text because modelx, and not Python, resolves their names.
"""

import modelx
import numpy as np
from six_notes import COUPONS, CUSHION, FEE, ISSUED, LAG, POOL, RATE, RESERVE, TERM

CELLS = {
    "pool(t)": "POOL if t == 0 else 0.0 if t >= TERM else pool(t - 1) * (1 - mdr - smm) * kept(t)",
    "kept(t)": "(1 - (1 + RATE / 12) ** (t - TERM)) / (1 - (1 + RATE / 12) ** (t - TERM - 1))",
    "defaults(t)": "pool(t - 1) * mdr if t > 0 else 0.0",
    "collected(t)": "(pool(t - 1) - defaults(t)) * (1 + RATE / 12) - pool(t) + defaults(t - LAG) * recovery",
    "fee_due(t)": "pool(t - 1) * FEE / 12 + (fee_due(t - 1) - fee_paid(t - 1) if t > 1 else 0.0)",
    "fee_paid(t)": "min(fee_due(t), collected(t) + reserve(t - 1))",
    "due(t, n)": "balance(t - 1, n) * COUPONS[n] / 12 + arrears(t - 1, n) * (1 + COUPONS[n] / 12)",
    "senior_due(t)": "sum(due(t, n) for n in range(3))",
    "senior_paid(t)": "min(senior_due(t), collected(t) + reserve(t - 1) - fee_paid(t))",
    "after_senior(t)": "collected(t) - fee_paid(t) - senior_paid(t)",
    "priority(t)": "max(min(sum(balance(t - 1, n) for n in range(3)) - pool(t), after_senior(t)), 0.0)",
    "funds(t, n)": "after_senior(t) - priority(t) + reserve(t - 1) if n == 3 "
    "else funds(t, n - 1) - interest(t, n - 1)",
    "interest(t, n)": "min(due(t, n), funds(t, n)) if n >= 3 "
    "else due(t, n) * (senior_paid(t) / max(senior_due(t), 1e-300))",
    "arrears(t, n)": "due(t, n) - interest(t, n) if t > 0 else 0.0",
    "reserve(t)": "RESERVE if t == 0 else min(funds(t, 6), RESERVE) if t < TERM + LAG else 0.0",
    "regular(t)": "max(min(sum(balance(t - 1, n) for n in range(6)) - priority(t) - pool(t) + CUSHION, "
    "funds(t, 6) - reserve(t)), 0.0)",
    "left(t, n)": "priority(t) + regular(t) if n == 0 else left(t, n - 1) - principal(t, n - 1)",
    "principal(t, n)": "min(left(t, n), balance(t - 1, n))",
    "balance(t, n)": "balance(t - 1, n) - principal(t, n) if t > 0 else ISSUED[n]",
    "paid_in_full(n)": "max(arrears(t, n) for t in MONTHS) <= 0.005 and balance(TERM + LAG, n) <= 0.005",
    "pv_loss(n)": "1 - sum((interest(t, n) + principal(t, n)) / (1 + COUPONS[n] / 12) ** t for t in MONTHS) "
    "/ ISSUED[n]",
    "repaid(n)": "ISSUED[n] - balance(TERM + LAG, n)",
    "wal(n)": "sum(principal(t, n) * t / 12 for t in MONTHS) / repaid(n) if repaid(n) > 0 else float('nan')",
}

space = modelx.new_model().new_space()
space.POOL, space.RATE, space.FEE, space.RESERVE, space.CUSHION = POOL, RATE, FEE, RESERVE, CUSHION
space.TERM, space.LAG, space.MONTHS = TERM, LAG, range(1, TERM + LAG + 1)
space.ISSUED, space.COUPONS = ISSUED.tolist(), COUPONS.tolist()
for signature, formula in CELLS.items():
    space.new_cells(formula=f"def {signature}:\n    return {formula}")


def run(cdr, cpr, recovery):
    """One model serves every path: changing its inputs is quicker than a space for each."""
    found = []
    for defaulting, prepaying, recovered in zip(cdr.tolist(), cpr.tolist(), recovery.tolist(), strict=True):
        space.mdr, space.smm = 1 - (1 - defaulting) ** (1 / 12), 1 - (1 - prepaying) ** (1 / 12)
        space.recovery = recovered
        found.append([[cell(n) for n in range(6)] for cell in (space.paid_in_full, space.pv_loss, space.wal)])
    return np.array(found).transpose(1, 2, 0)
