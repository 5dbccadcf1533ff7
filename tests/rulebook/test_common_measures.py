"""The common pool measures, from invented tapes and lines."""

from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

LINES = """
format: 1
name: Invented
pool:
  lines:
    - {balance: 6_000, rate: 5%, remaining_term: 10, residual_value: 1_000}
    - {balance: 6_000, rate: 5%, remaining_term: 12, residual_value: 2_000}
    - {balance: 4_000, rate: 5%, remaining_term: 13, residual_value: 3_000}
    - {balance: 5_000, rate: 5%, remaining_term: 22, residual_value: 4_000}
    - {balance: 4_000, rate: 5%, remaining_term: 30, balloon: 1_000}
"""
TAPED = """
format: 1
name: Invented
pool:
  tape: tape.csv
  columns: {balance: owed, rate: apr, remaining_term: left, obligor: who, make: brand, balloon: last,
            score: points}
"""


@pytest.fixture
def values(cli):
    return lambda deal, *names: cli("eval", "common", *names, "--deal", deal, "--json").json["values"]


def taped(write, loans):
    rows = [f"{owed},5%,36,{who},{brand},{last},{points}" for owed, who, brand, last, points in loans]
    write("tape.csv", "\n".join(["owed,apr,left,who,brand,last,points", *rows]) + "\n")
    return write("deal.yaml", TAPED)


def test_residual_windows_count_months_with_no_maturity(values, write):
    expected = {
        "residual_share": 0.4,
        "largest_residual_month_share": 0.4,
        "largest_residual_3_months_share": 0.5,
        "largest_residual_12_months_share": 0.9,
        "balloon_share": 0.04,
        "balloon_loan_share": 0.16,
    }
    assert values(write("deal.yaml", LINES), *expected) == pytest.approx(expected)


@pytest.mark.parametrize(
    "name", ["loan_count", "effective_number", "largest_obligor_share", "largest_make_share", "model_count"]
)
def test_lines_are_never_counted_as_loans(cli, write, name):
    outcome = cli("eval", "common", name, "--deal", write("deal.yaml", LINES))
    assert outcome.status == 2
    assert f"add `{name}:` under `inputs:`" in outcome.err


def test_a_deal_of_lines_states_its_concentrations(values, write):
    stated = "make_share: {Ford: 70%, Kia: 30%}, residual_maturity_share: {5: 30%, 7: 30%, 20: 40%}"
    deal = write("deal.yaml", f"{LINES}inputs: {{effective_number: 900, {stated}}}")
    expected = {
        "effective_number": 900,
        "largest_make_share": 0.7,
        "make_count": 2,
        "largest_residual_3_months_share": 0.6,
    }
    assert values(deal, *expected) == pytest.approx(expected)


def test_stated_shares_must_add_up(cli, write):
    deal = write("deal.yaml", LINES + "inputs: {make_share: {Ford: 70%}}")
    assert "does not add up" in str(
        cli("eval", "common", "make_count", "--deal", deal, "--json").json["warnings"]
    )


def test_a_fact_traces_to_file_column_and_lines(cli, write):
    deal = taped(write, [(5000, "a", "FORD", 0, 700), (3000, "b", "KIA", 0, 650)])
    steps = cli("trace", "common", "largest_make_share", "--deal", deal, "--json").json["steps"].values()
    step = next(step for step in steps if step["node"] == "loan_make")
    assert step["source"].endswith("tape.csv")
    assert step["detail"] == "brand, 2 loans, lines 2 to 3"
    assert "pool.columns.region" in cli("eval", "common", "loan_region", "--deal", deal).err


def test_an_empty_score_is_not_applicable(values, write):
    deal = taped(write, [(5000, "a", "FORD", 0, 700), (3000, "b", "KIA", 0, "")])
    assert values(deal, "loan_score") == {"loan_score": {"1": 700, "2": None}}


LOAN = st.tuples(
    st.integers(1_000, 50_000),
    st.sampled_from("abcde"),
    st.sampled_from(["FORD", "KIA"]),
    st.sampled_from([0, 500]),
    st.just(700),
)


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(LOAN, min_size=1, max_size=12))
def test_concentrations_agree_with_plain_sums(values, write, loans):
    total, obligors, balloons = sum(loan[0] for loan in loans), Counter(), Counter()
    for owed, who, brand, last, _ in loans:
        obligors[who] += owed / total
        balloons[brand] += owed / total * (last > 0)
    expected = {
        "effective_number": 1 / sum(share**2 for share in obligors.values()),
        "largest_obligor_share": max(obligors.values()),
        "largest_20_obligors_share": 1,
        "largest_make_balloon_loan_share": max(balloons.values()),
    }
    assert values(taped(write, loans), *expected) == pytest.approx(expected)
