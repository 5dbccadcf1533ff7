"""Amortising loans and their contractual schedules."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from calcgraph.finance.arrays import Floats

MAX_TERM = 600


@dataclass(frozen=True, eq=False)
class Lines:
    """Level-pay loans, or groups of like loans. Each array is (lines,).

    `remaining_term` is in whole months, at least 1. `balloon` falls due with the last instalment.
    """

    balance: Floats
    rate: Floats
    remaining_term: Floats
    age: Floats
    balloon: Floats
    memo: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)
    """Tables that a projection has built from these lines, kept because a goal seek asks again."""

    @property
    def initial_balance(self) -> float:
        return float(self.balance.sum())

    @property
    def months(self) -> int:
        return int(self.remaining_term.max())

    @cached_property
    def merged(self) -> "Lines":
        """The same pool, longest term first, with lines that differ only in size added up."""
        live = self.balance > 0
        balance = self.balance[live]
        terms = np.stack([self.age[live], self.rate[live], self.balloon[live] / balance])
        terms = np.concatenate([terms, -self.remaining_term[None, live]])
        order = np.lexsort(terms)
        terms = terms[:, order]
        starts = np.flatnonzero(np.concatenate([[True], (terms[:, 1:] != terms[:, :-1]).any(axis=0)]))
        total = np.add.reduceat(balance[order], starts)
        age, rate, balloon_share, negative_term = terms[:, starts]
        return Lines(total, rate, -negative_term, age, balloon_share * total)

    def scheduled_balance(self, month: int) -> Floats:
        """Each line's balance after that many instalments, with no default or prepayment: (lines,)."""
        growth = np.log1p(self.rate / 12)
        left = np.maximum(self.remaining_term - month, 0)
        # The annuity of the months left over that of the whole term, which is linear at a rate of zero.
        share = left / self.remaining_term
        whole_term = np.expm1(-growth * self.remaining_term)
        np.divide(np.expm1(-growth * left), whole_term, out=share, where=growth > 1e-15)
        return np.where(left > 0, self.balloon + (self.balance - self.balloon) * share, 0.0)
