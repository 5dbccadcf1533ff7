"""With no interest and no fees, a note's break-even net loss is exactly the enhancement below it."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

DEAL = """
format: 1
name: Invented deal
asset_class: auto_loan
country: {country}
currency: USD
dates: {{cutoff: 2025-12-31, closing: 2026-01-15, first_payment: 2026-02-15}}
pool:
  lines:
    - {{balance: 100_000_000, rate: {rate}, remaining_term: 60, balloon: {balloon}}}
reserve: {{initial: {reserve}}}
notes:
  A: {{balance: {senior}, coupon: {coupon}, day_count: 30/360, legal_final: {legal_final}}}
  B: {{balance: {junior}, coupon: {coupon}, day_count: 30/360, legal_final: 2034-01-15}}
waterfall:
  - {{interest: A, draw: reserve}}
  - {{interest: B, draw: reserve}}
  - {{principal: [A, B], split: {split}}}
  - release: seller
inputs: {{base_default: {base_default}, base_recovery: {base_recovery}}}
"""
TERMS = {
    "country": "US",
    "rate": "0%",
    "coupon": "0%",
    "balloon": 0,
    "reserve": 0,
    "senior": 90_000_000,
    "junior": 5_000_000,
    "legal_final": "2034-01-15",
    "split": "sequential",
    "base_default": "4%",
    "base_recovery": "50%",
}


@pytest.fixture
def run(cli, write):
    def run_deal(**terms):
        deal = write("deal.yaml", DEAL.format(**TERMS | terms))
        return cli("run", deal, "-m", "sp-auto", "--json").json["results"][0]

    return run_deal


def test_every_worked_example_passes(cli):
    outcome = cli("test", "sp-auto")
    assert outcome.status == 0, outcome.out


def test_coverage_lists_the_whole_document(cli):
    parts = [item["ref"] for item in cli("coverage", "sp-auto", "--json").json["items"]]
    for prefix, count in {"¶": 180, "Table ": 18, "Chart ": 2, "Appendix ": 2}.items():
        assert [part for part in parts if part.startswith(prefix)] == [
            f"{prefix}{n + 1}" for n in range(count)
        ]


@settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    senior=st.integers(60, 90), junior=st.integers(1, 9), country=st.sampled_from(["US", "DE", "JP", "AU"])
)
def test_break_even_is_the_hard_enhancement_when_nothing_bears_interest(run, senior, junior, country):
    notes = run(country=country, senior=senior * 10**6, junior=junior * 10**6, reserve=1_000_000)["notes"]
    assert notes["A"]["break_even"] == pytest.approx((101 - senior) / 100, abs=2e-6)
    assert notes["B"]["break_even"] == pytest.approx((101 - senior - junior) / 100, abs=2e-6)


def test_north_america_takes_no_recovery_haircut(run):
    # The base net loss is 2%. AAA needs 4.25 times that; B's 5% is exactly the 2.5 times of A.
    notes = run()["notes"]
    assert (notes["A"]["rating"], notes["B"]["rating"]) == ("AAA", "A")
    assert notes["A"]["required_loss"] == pytest.approx(0.085)


def test_the_haircut_costs_the_same_deal_a_notch_in_germany(run):
    # AAA needs 4% x 4.25 x (1 - 50% x 67.5%) = 11.26%, and the note has 11%.
    note = run(country="DE", senior=89_000_000)["notes"]["A"]
    assert note["rating"] == "AA+"
    assert note["required_loss"] == pytest.approx(0.04 * 3.875 * (1 - 0.5 * 0.70625))


@pytest.mark.parametrize(("junior", "rating"), [(7_000_000, "AA-"), (6_800_000, "AA"), (6_010_000, "AA+")])
def test_minimum_enhancement_binds_on_a_pool_with_low_losses(run, junior, rating):
    # 3%, 3.2% and 3.99% of enhancement, against floors of 2.93% at AA-, 3.2% at AA and 4% at AAA.
    note = run(base_default="0.5%", junior=junior)["notes"]["B"]
    assert (note["rating"], note["binding_test"]) == (rating, "minimum enhancement (Table 10)")


@pytest.mark.parametrize(("junior", "rating"), [(7_500_000, "AAA"), (7_600_000, "AA+"), (10_000_000, "BBB+")])
def test_excess_spread_cannot_replace_hard_enhancement(run, junior, rating):
    # 2.5%, 2.4% and no hard enhancement, with ample excess spread.
    note = run(base_default="0.5%", rate="12%", junior=junior)["notes"]["B"]
    assert note["break_even"] > 0.04
    assert note["rating"] == rating
    assert (note["binding_test"] == "minimum hard enhancement (¶126)") == (rating != "AAA")


def test_a_deeply_protected_note_is_not_held_back_by_defaults_that_find_no_balance(run):
    # AAA needs 4.25 x 12% = 51%, more than the slow curve takes from a trial of 100%.
    note = run(base_default="15%", base_recovery="20%", senior=40_000_000)["notes"]["A"]
    assert note["break_even"] == pytest.approx(0.60, abs=2e-6)
    assert note["rating"] == "AAA"


def test_a_note_that_matures_before_the_cash_arrives_is_never_rated(run):
    note = run(legal_final="2026-06-15")["notes"]["A"]
    assert (note["rating"], note["break_even"]) == (None, None)
    assert note["binding_test"] == "not paid on time even with no losses"


def test_a_note_below_the_lowest_stress_is_not_rated(run):
    # 2% of enhancement, against 1.25 x 2% at B.
    note = run(junior=8_000_000)["notes"]["B"]
    assert (note["rating"], note["next_notch"]) == (None, "B")
    assert note["required_loss"] == pytest.approx(0.025)


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, []),
        ({"country": "JP"}, []),
        ({"balloon": 30_000_000}, ["balloon"]),
        ({"country": "DE"}, ["coupon compression"]),
        ({"country": "GB"}, ["voluntary termination", "coupon compression"]),
        ({"country": "IE"}, ["voluntary termination", "coupon compression"]),
        ({"country": "DE", "split": "pro_rata"}, ["coupon compression", "start late"]),
        ({"rate": "0.9%", "coupon": "2%"}, ["yields less than the notes"]),
        ({"reserve": 0}, ["no reserve"]),
    ],
)
def test_a_deal_that_needs_what_is_not_modelled_is_warned(run, terms, expected):
    warnings = run(**{"reserve": 1_000_000} | terms)["warnings"]
    assert len(warnings) == len(expected)
    assert all(words in str(warnings) for words in expected)
