"""Which columns of a tape hold which facts."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Layout:
    """Column names by fact. Where a fact has several, the first that holds a value is used."""

    balance: str
    rate: tuple[str, ...]
    remaining_term: str
    original_term: str
    originated: str
    reported: tuple[str, ...]
    loan_number: str
    closure: str
    """A code for why the loan has ended."""
    recovered: str
    payment_type: str
    left_pool: Mapping[int, str]
    """The `closure` codes under which the pool gets no more instalments, whatever balance is shown."""
    uneven_payments: Mapping[int, str]
    """The `payment_type` codes of loans that do not pay level monthly instalments."""

    @property
    def numeric(self) -> tuple[str, ...]:
        terms = (self.remaining_term, self.original_term)
        return (self.balance, *self.rate, *terms, self.recovered)

    @property
    def columns(self) -> tuple[str, ...]:
        codes = (self.loan_number, self.closure, self.payment_type)
        return (*self.numeric, self.originated, *self.reported, *codes)


ABS_EE_AUTO_LOAN = Layout(
    balance="reportingPeriodActualEndBalanceAmount",
    rate=(
        "reportingPeriodInterestRatePercentage",
        "nextInterestRatePercentage",
        "originalInterestRatePercentage",
    ),
    remaining_term="remainingTermToMaturityNumber",
    original_term="originalLoanTerm",
    originated="originationDate",
    reported=("reportingPeriodEndingDate", "reportingPeriodBeginningDate"),
    loan_number="assetNumber",
    closure="zeroBalanceCode",
    recovered="recoveredAmount",
    payment_type="paymentTypeCode",
    left_pool={1: "paid off", 2: "sold", 3: "repurchased or replaced", 4: "charged off"},
    uneven_payments={1: "bi-weekly", 3: "quarterly", 4: "balloon"},
)
