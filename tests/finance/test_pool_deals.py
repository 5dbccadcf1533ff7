"""The `pool:` section and the facts, as a deal file and a rulebook meet them."""

import numpy as np
import pytest

from calcgraph.errors import Place
from calcgraph.intake.deal import read_deal
from calcgraph.intake.deal.fields import Fields
from calcgraph.intake.deal.valuation import Contracts, value_contracts

LOAN = "{balance: 200, rate: 0%, remaining_term: 2}"
TWO = "lines: [{balance: 100, rate: 0%, remaining_term: 1}, {balance: 300, rate: 12%, remaining_term: 1}]"
LEASE = "{payment: 100, residual_value: 1000, discount_rate: 12%, remaining_term: 2}"
CARDS = (
    "cards: {receivables: 9, investor_interest: 8, portfolio_yield: 20%, charge_off_rate: 5%,"
    " payment_rate: 20%, purchase_rate: 20%}"
)
NOTES = """
dates: {cutoff: 2025-12-31, closing: 2026-01-15, first_payment: 2026-04-15, frequency: quarterly}
fees: {servicing: {rate: 1%, fixed: 8}, junior: {fixed: 100}}
notes:
  A: {balance: 360, coupon: 4%, day_count: 30/360, legal_final: 2030-01-15}
prefunding: {amount: 120, until: 2026-07-15}
waterfall: [{fee: servicing}, {interest: A}, {fee: junior}, {principal: A}, {release: seller}]
"""


@pytest.fixture
def deal(write):
    return lambda pool, more="": write("deal.yaml", f"format: 1\nname: Test\npool: {{{pool}}}\n{more}")


@pytest.fixture
def flows(cli, deal):
    def run(pool, *settings):
        found = cli("cashflow", deal(pool), "--json", *(f"--set={each}" for each in settings)).json["pool"]
        found = {name: np.array(column) for name, column in found.items()}
        return found | {"cash": found["interest"] + found["scheduled_principal"] + found["prepayments"]}

    return run


def test_a_lease_is_worth_its_payments_and_residual(deal, flows):
    assert read_deal(deal(f"lines: [{LEASE}]")).pool.initial_balance == pytest.approx(
        100 / 1.01 + 1100 / 1.01**2
    )
    assert flows(f"lines: [{LEASE}]")["cash"] == pytest.approx([100, 1100])
    assert flows(f"lines: [{LEASE}]", "turn_in_rate=50%", "residual_haircut=20%")["cash"] == pytest.approx(
        [100, 1000]
    )


def test_a_returnable_balloon_is_a_residual(flows):
    pool, stress = "lines: [{balance: 100, rate: 0%, remaining_term: 1, balloon: 80}]", "turn_in_rate=50%"
    assert flows(pool, stress, "residual_haircut=25%")["cash"] == pytest.approx([100])
    assert flows(pool + ", returnable_balloons: true", stress, "residual_haircut=25%")[
        "cash"
    ] == pytest.approx([90])


def test_the_columns_of_a_lease_tape_keep_its_cash_exact():
    columns = {"balance": 1170, "rate": 0.03, "discount_rate": 0.12, "payment": 100, "residual_value": 1000}
    columns = {name: np.array([x], float) for name, x in (columns | {"remaining_term": 2, "age": 0}).items()}
    fields = Fields()
    lines = value_contracts(Contracts(columns, lambda row: Place("tape.csv", 2)), fields)
    growth = 1 + lines.rate[0] / 12
    assert 100 / growth + 1100 / growth**2 == pytest.approx(1170)
    assert "tape.csv:2: 1 leases are not worth their balance" in fields.warnings[0]


@pytest.mark.parametrize(
    ("terms", "value"), [("price: 95%", 190), ("discount_rate: 12%", 100 / 1.01 + 100 / 1.01**2)]
)
def test_a_price_changes_the_balance_and_not_the_cash(deal, flows, terms, value):
    pool = f"lines: [{LOAN}], {terms}"
    assert read_deal(deal(pool)).pool.initial_balance == pytest.approx(value)
    assert flows(pool)["cash"] == pytest.approx([100, 100])


def test_a_given_schedule_can_be_stressed_and_supplemented(deal, flows, cli):
    pool = "lines: [{balance: 1000, rate: 12%, schedule: [90%, 200, 0]}]"
    assert flows(pool)["cash"] == pytest.approx([110, 709, 202])
    assert flows(pool, "smm=[50%, 0]")["balance"] == pytest.approx([450, 100, 0])
    path = deal(pool + ", yield_supplement: {required_rate: 24%}")
    found = cli("eval", "common", "initial_yield_supplement", "--deal", path, "--json").json["values"]
    assert found["initial_yield_supplement"] == pytest.approx(
        1000 - 110 / 1.02 - 709 / 1.02**2 - 202 / 1.02**3
    )


def test_sub_pools_and_rate_bands_can_be_set(flows):
    pool = TWO + ", subpools: {cheap: rate < 5%, dear: otherwise}"
    assert flows(pool, "mdr={cheap: 10%, dear: 20%}")["defaults"] == pytest.approx([70])
    assert flows(TWO, "mdr={low: 10%, high: 20%}", "dividing_rate=5%")["defaults"] == pytest.approx([70])


def test_rules_vary_a_stress_by_sub_pool_and_rate_band(cli, deal, write, tmp_path):
    heading = (
        "format: 1\nid: own\ntitle: Own\npublisher: Us\neffective: 2020-01-01\nlibrary: true\nuses: [common]"
    )
    write("book/own/2020-01-01/methodology.yaml", heading)
    formulas = {
        "by_name": 'project_pool(mdr=if(subpool == "a", 10%, 20%)).defaults',
        "by_band": 'project_pool(mdr=if(rate_band == "low", 30%, 10%), dividing_rate=5%).defaults',
        "carried": 'project_pool(cumulative_default=if(subpool == "a", 200%, 0%),'
        " default_timing=if(month == 1, 100%, 0%), carry_unplaced=true).defaults",
    }
    nodes = (
        f"{name}:\n  title: T\n  source: S\n  unit: rate\n  formula: {f}\n" for name, f in formulas.items()
    )
    write("book/own/2020-01-01/rules.yaml", "".join(nodes))
    path = deal(TWO.replace("100,", "100, subpool: a,").replace("300,", "300, subpool: b,"))
    found = cli("eval", "own", *formulas, "--deal", path, "--rulebook", tmp_path / "book", "--json").json
    assert found["values"] == pytest.approx({"by_name": 70 / 400, "by_band": 60 / 400, "carried": 200 / 400})


def test_the_facts_of_a_prefunded_deal(cli, deal):
    path = deal(TWO + ", yield_supplement: {schedule: [20, 10]}", NOTES)
    expected = {
        "hard_enhancement": {"A": pytest.approx((500 - 360) / 500)},
        "senior_fees": pytest.approx((4 + 8) / 4),
        "note_legal_final_months": {"A": 48},
        "note_floating": {"A": False},
        "note_deferrable": {"A": False},
        "months_between_payments": 3,
        "prefunding_months": 6,
        "revolving_months": 0,
        "projection_months": 7,
        "pool_kind": "loans",
        "loan_subpool": {"1": "pool", "2": "pool"},
    }
    assert cli("eval", "common", *expected, "--deal", path, "--json").json["values"] == expected


@pytest.mark.parametrize(
    ("asset_class", "pool"),
    [("credit_card", TWO), ("auto_lease", TWO), ("auto_loan", CARDS), ("auto_loan", f"lines: [{LEASE}]")],
)
def test_an_asset_class_that_contradicts_the_pool_is_refused(cli, deal, asset_class, pool):
    outcome = cli(
        "eval", "common", "pool_kind", "--deal", deal(pool, f"asset_class: {asset_class}\ncountry: US")
    )
    assert outcome.status == 2
    assert f"deal.yaml:4: asset_class is {asset_class}, but the pool" in outcome.err


@pytest.mark.parametrize(
    ("pool", "message"),
    [
        ("lines: [{balance: 9, remaining_term: 2}]", "has no rate"),
        ("lines: [{rate: 5%, remaining_term: 2}]", "has no balance"),
        ("lines: [{balance: 9, rate: 5%}]", "has no remaining_term"),
        ("lines: [{balance: 9, rate: 5%, schedule: [3, 6, 0]}]", "schedule rises"),
        ("lines: [{balance: 9, rate: 5%, schedule: [6, 3]}]", "does not end at 0"),
        (f"lines: [{LOAN}], price: 102%", "the yield is not from 0%"),
        (f"lines: [{LOAN}], price: 102", "did you mean 102%"),
        (f"lines: [{LOAN}], subpools: {{a: rate > 1%}}", "in no sub-pool"),
        (f"lines: [{LOAN}], subpools: {{a: rat > 1%}}", "rate"),
        (f"lines: [{LOAN}], yield_supplement: {{fixed_at_closing: true}}", "needs a required_rate"),
        (f"{CARDS}, price: 99%", "does nothing"),
    ],
)
def test_a_faulty_pool_is_refused_with_its_line(cli, deal, pool, message):
    outcome = cli("cashflow", deal(pool))
    assert outcome.status == 2
    assert "deal.yaml:3:" in outcome.err
    assert message in outcome.err


def test_a_stress_for_a_sub_pool_that_is_not_there_is_refused(cli, deal):
    assert "give it for each of the pool's own" in cli("cashflow", deal(TWO), "--set", "cdr={new: 1%}").err


def test_a_deals_timing_curve_that_falls_short_is_refused_at_its_line(cli, deal):
    path = deal(TWO, "asset_class: auto_loan\ncountry: US\ninputs: {default_timing: [50%, 30%]}")
    outcome = cli("eval", "sp-auto", "default_timing", "--deal", path)
    assert outcome.status == 2
    assert "deal.yaml:6: default_timing adds up to 80%" in outcome.err
