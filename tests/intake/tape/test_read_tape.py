"""What a tape's rows become. Every tape here is invented."""

import pytest

from calcgraph.errors import CalcgraphError
from calcgraph.intake.tape import SetAside, Tape, read_tape

BALANCE = "reportingPeriodActualEndBalanceAmount"
RATE = "reportingPeriodInterestRatePercentage"
TERM = "remainingTermToMaturityNumber"
ESSENTIAL = f"{BALANCE},{RATE},{TERM}"
DATED = f"{ESSENTIAL},reportingPeriodEndingDate,originationDate,originalLoanTerm"


@pytest.fixture
def tape(tmp_path):
    def read(*lines: str) -> Tape:
        path = tmp_path / "tape.csv"
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return read_tape(path)

    return read


def figures(tape: Tape) -> dict[str, list[float]]:
    return {name: column.tolist() for name, column in tape.columns.items()}


def warned(tape: Tape, words: str) -> bool:
    return any(words in warning for warning in tape.warnings)


def test_three_columns_are_enough_and_the_missing_age_is_announced(tape):
    found = tape(ESSENTIAL, "1500.25,0.05,36", "900,0,12")
    assert figures(found) == {
        "balance": [1500.25, 900],
        "rate": [0.05, 0],
        "remaining_term": [36, 12],
        "age": [0, 0],
    }
    assert found.sources == {"balance": BALANCE, "rate": RATE, "remaining_term": TERM, "age": "taken as 0"}
    assert warned(found, "age is taken as 0")


def test_age_comes_from_dates_and_else_from_terms(tape):
    found = tape(DATED, "1500,0.05,64,07-31-2020,08/2019,76", "900,0.06,50,07-31-2020,NA,60")
    assert figures(found)["age"] == [11, 10]
    assert figures(found)["original_term"] == [76, 60]
    assert (
        found.sources["age"] == f"reportingPeriodEndingDate - originationDate, else originalLoanTerm - {TERM}"
    )
    assert warned(found, "1 loan of 900.00, on line 3")


def test_a_clean_tape_has_no_warnings(tape):
    assert tape(DATED, "1500,0.05,64,07-31-2020,08/2019,76").warnings == ()


def test_an_original_term_with_gaps_is_left_out(tape):
    found = tape(DATED, "1500,0.05,64,07-31-2020,08/2019,76", "900,0.06,50,07-31-2020,08/2019,")
    assert "original_term" not in found.columns


def test_closed_loans_are_set_aside_with_their_reasons(tape):
    found = tape(
        f"{ESSENTIAL},zeroBalanceCode,recoveredAmount",
        "1500,0.05,36,,0",
        "0,-,-,1,0",
        "0,0.05,oops,4,0",
        "",
        "NA,NA,NA,NA,250.10",
        "0,0.05,10,,0",
        "700,0.05,10,4,0",
        "0.32,0.05,-1,1,0",
    )
    assert found.lines.tolist() == [2]
    assert found.set_aside == (
        SetAside(3, "paid off"),
        SetAside(4, "charged off"),
        SetAside(6, "only a recovery"),
        SetAside(7, "zero balance"),
        SetAside(8, "charged off"),
        SetAside(9, "paid off"),
    )
    assert found.rows_read == 7
    assert warned(found, "left out as charged off, though a balance is shown: 1 loan of 700.00")
    assert warned(found, "left out as paid off, though a balance is shown: 1 loan of 0.32")


def test_a_missing_rate_is_taken_from_the_next_rate_column(tape):
    found = tape(f"{ESSENTIAL},originalInterestRatePercentage", "1500,0.05,36,0.09", "900,,12,0.07")
    assert figures(found)["rate"] == [0.05, 0.07]
    assert warned(found, "originalInterestRatePercentage stands in")


def test_a_matured_loan_is_due_next_month(tape):
    found = tape(ESSENTIAL, "1500,0.05,0")
    assert figures(found)["remaining_term"] == [1]
    assert warned(found, "due in 1 month")


@pytest.mark.parametrize(
    ("last_row", "words"),
    [
        ("Total,3700,,", "a totals row (line 5)"),
        ("Grand total:,3700,0.055,30.4", "a totals row (line 5)"),
        (",3700,0.055,30", "a totals row (line 5)"),
        ("3 loans,3700,,", "a totals row (line 5)"),
        ("TOTAL,9999", "the total on line 5 is 9,999.00, but the rows add up to 3,700.00"),
        ("Source: servicing system", "a note (line 5)"),
    ],
)
def test_totals_and_notes_are_not_loans(tape, last_row, words):
    found = tape(f"assetNumber,{ESSENTIAL}", "L1,1500,0.05,36", "L2,900,0.06,12", "L3,1300,0.06,24", last_row)
    assert figures(found)["balance"] == [1500, 900, 1300]
    assert found.rows_read == 4
    assert warned(found, words)


def test_a_numbered_loan_may_equal_the_sum_of_the_others(tape):
    rows = [f"L{at},{balance},0.05,36" for at, balance in enumerate([100, 200, 300, 600])]
    assert figures(tape(f"assetNumber,{ESSENTIAL}", *rows))["balance"] == [100, 200, 300, 600]


def test_long_loan_numbers_that_differ_in_the_last_digit_are_distinct(tape):
    rows = ["998989999995846781,1500,0.05,36", "998989999995846782,900,0.05,36", ",0,,"]
    assert not warned(tape(f"assetNumber,{ESSENTIAL}", *rows), "distinct")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([f"assetNumber,{ESSENTIAL}", "7,150,0.05,36", "7,150,0.05,36"], "same number and balance"),
        ([f"assetNumber,{ESSENTIAL}", "7,150,0.05,36", "7,140,0.05,35"], "may hold several months"),
        ([f"assetNumber,{ESSENTIAL}", "7,150,0.05,36", ",140,0.05,35"], "assetNumber has no value"),
        ([f"{ESSENTIAL},paymentTypeCode", "150,0.05,36,4"], "balloon loans are taken to pay level"),
        ([f"{ESSENTIAL},nextInterestRatePercentage", "150,0,36,0.05"], "the rate is 0% though"),
        ([ESSENTIAL, "150,5.2,36"], "is read as percent: 5.2 on line 2 is 5.2%"),
        ([ESSENTIAL, "150,55%,36"], "over 40% a year"),
        ([ESSENTIAL, "150,0.0005,36"], "no rate is above 0.05%"),
        ([ESSENTIAL, "25.565,0.05,36"], "not in thousands"),
        ([ESSENTIAL, "100,0.05,36", "200,0.05,36", "300,0.05,36"], "may be a totals row"),
    ],
)
def test_what_is_doubtful_is_kept_with_a_warning(tape, lines, words):
    found = tape(*lines)
    assert len(found.lines) == len(lines) - 1
    assert warned(found, words)


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ([f"{BALANCE},{RATE}", "1,0.05"], 1, f"there is no column {TERM}"),
        ([f"{BALANCE[:-1]},{RATE},{TERM}", "1,0.05,3"], 1, f'balance: "{BALANCE[:-1]}"'),
        (["a,b,c", "1,2,3"], 1, "columns: {balance: COLUMN, rate: COLUMN, remaining_term: COLUMN}"),
        ([ESSENTIAL, "100,0.05,36", "12O0,0.05,36"], 3, f"{BALANCE} is 12O0, not a number"),
        ([ESSENTIAL, "-100,0.05,36"], 2, f"{BALANCE} is -100, which is negative"),
        ([ESSENTIAL, "(100.00),0.05,36"], 2, "which is negative"),
        ([ESSENTIAL, "1e300,0.05,36"], 2, "more than any loan"),
        ([ESSENTIAL, "100,0.05,36", ",0.05,36"], 3, f"{BALANCE} has no value"),
        ([ESSENTIAL, "100,NA,36"], 2, f"{RATE} has no value"),
        ([ESSENTIAL, "100, 0.05, 36", "90, , 36"], 3, f"{RATE} has no value"),
        ([ESSENTIAL, "100,-0.05,36"], 2, "which is negative"),
        ([ESSENTIAL, "100,520,36"], 2, "over 100% a year"),
        ([ESSENTIAL, "100,0.052%,36", "50,0.11%,36"], 3, "may be fractions with a % sign added"),
        ([ESSENTIAL, "100,0.05,601"], 2, f"{TERM} is 601, over the limit of 600 months"),
        ([ESSENTIAL, "100,0.05,-1"], 2, "which is negative"),
        ([ESSENTIAL, "100,0.05,4.5"], 2, "not a whole number"),
        ([ESSENTIAL, "100,0.05,"], 2, f"{TERM} has no value"),
        ([ESSENTIAL, "0,0.05,36"], 0, "no row is an open loan"),
        ([ESSENTIAL, "110,0.05,36", "220,0.05,36", "370,0.05,36", "700,0.05,36"], 5, "may be a totals row"),
        ([DATED, "100,0.05,36,07-31-2020,09/2020,60"], 2, "after the month reported, 2020-07"),
        (
            [DATED, "100,0.05,36,07-31-2020,08/2019,60", "0,0.05,35,08-31-2020,08/2019,60"],
            3,
            "2 reporting months, with these open loans: 2020-07 (1), 2020-08 (0)",
        ),
    ],
)
def test_bad_input_is_refused_with_line_cause_and_fix(tape, lines, line, words):
    with pytest.raises(CalcgraphError) as raised:
        tape(*lines)
    problem = next(problem for problem in raised.value.problems if words in str(problem))
    assert problem.place.file.endswith("tape.csv")
    assert problem.place.line == line
    assert problem.fix


def test_a_fault_in_every_row_is_listed_a_few_times_and_counted(tape):
    with pytest.raises(CalcgraphError, match="and 45 more like it") as raised:
        tape(ESSENTIAL, *["100,0.05,999"] * 50)
    assert len(raised.value.problems) == 5
