from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

DEALS = Path(__file__).resolve().parents[2] / "deals"
CARDS = DEALS / "uk-card-master-trust.yaml"
SALARY = DEALS / "italian-salary-assignment.yaml"
# Nothing earns or costs interest, so a note stands exactly the loss that its subordination covers.
DEAL = """
format: 1
name: No spread
asset_class: auto_loan
country: {country}
dates: {{cutoff: 2025-12-31, closing: 2026-01-15, first_payment: 2026-02-15}}
pool: {{lines: [{{balance: 1_000_000, rate: 0%, remaining_term: 48, residual_value: {residual}}}]}}
notes:
  A: {{balance: {senior}, coupon: 0%, day_count: 30/360, legal_final: 2034-01-15}}
waterfall: [interest: A, principal: A, release: seller]
inputs: {{base_default: 3%, base_recovery: 0%, recovery_lag: 0}}
"""
few = settings(max_examples=3, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.fixture
def value(cli):
    def evaluate(node, *pins, deal=None):
        options = [f"--set={pin}" for pin in pins] + (["--deal", deal] if deal else [])
        return cli("eval", "dbrs-consumer", node, *options, "--json").json["values"][node]

    return evaluate


@pytest.fixture
def loans(write):
    def deal(senior=900_000, residual=0, country="DE"):
        return write("deal.yaml", DEAL.format(senior=senior, residual=residual, country=country))

    return deal


def test_every_part_of_the_document_is_accounted_for(cli):
    status = {
        item["ref"]: item["status"] for item in cli("coverage", "dbrs-consumer", "--json").json["items"]
    }
    assert "unencoded" not in status.values()
    assert {status[f"Table {number}"] for number in range(1, 8)} == {"encoded"}


def test_rating_and_headroom_follow_from_subordination(cli, loans):
    # 10% covers 3% x 3.17 at AA (low), and not 3% x 3.5 at AA.
    note = cli("run", loans(), "-m", "dbrs-consumer", "--json").json["results"][0]["notes"]["A"]
    assert note["rating"] == "AA (low)"
    assert note["headroom"] == pytest.approx(0.10 / 0.095 - 1, abs=0.0025)
    assert note["shortfall"] == "principal"
    assert note["binding_test"].endswith("prepay")


def test_a_note_that_fails_the_base_case_has_no_rating(cli, loans):
    note = cli("run", loans(990_000), "-m", "dbrs-consumer", "--json").json["results"][0]["notes"]["A"]
    assert (note["rating"], note["headroom"]) == (None, None)


def test_the_cap_is_named_when_it_binds(value, loans):
    assert value("binding_test", "rating_cap=A", deal=loans()) == {"A": "rating cap"}


@pytest.mark.parametrize(("senior", "top"), [(708_000, True), (725_000, False)])
def test_the_cash_flows_bear_the_residual_loss_of_table_3(value, loans, senior, top):
    # At AAA: 15% defaults, and 50% residuals x (1 - 15% - 17.5% x 50%) x 14% x 2.625, which is 29.01% in all.
    pins = ("base_early_settlement=50%", "base_residual_haircut=14%")
    assert (value("note_rating", *pins, deal=loans(senior, 500_000))["A"] == "AAA") is top


@pytest.mark.parametrize(
    ("country", "pin", "rating"),
    [
        ("GB", "base_termination=2%", "BBB"),  # 5% x 1.75, as 5% x 2 leaves nothing to spare
        ("DE", "large_exposures=[{share: 5%, rating: BB}]", "BBB"),  # 5% + 95% x 3% x 1.75 is 9.99%
        ("DE", "set_off_exposure=3%", "A (low)"),  # 3% + 3% x 2.25
    ],
)
def test_further_losses_lower_the_rating(value, loans, country, pin, rating):
    assert value("note_rating", pin, deal=loans(900_100, country=country)) == {"A": rating}


def test_the_base_case_is_the_mean_plus_h_deviations(value):
    vintages = {2020 + n: {"1y": 0.005 * n, "2y": 0.008 * n, "3y": 0.01 * n} for n in (2, 3, 4)}
    assert value("base_default", f"static_defaults={vintages}", "default_deviations=1.5") == pytest.approx(
        0.045
    )


def test_only_a_sound_sponsor_of_general_cards_keeps_its_purchases(value):
    assert value("stressed_purchase_rate", deal=CARDS)["AAA"] == pytest.approx(0.019)
    for pin in ("card_type=co_branded", "originator_rating=BB"):
        assert value("stressed_purchase_rate", pin, deal=CARDS)["AAA"] == 0


def test_an_early_trigger_does_not_spare_a_card_note_its_stress(value):
    assert value("note_rating", "base_charge_off=20%", deal=CARDS)["C"] != "AAA"


def test_a_card_note_loses_its_rating_just_past_its_headroom(value):
    rating, room = value("note_rating", deal=CARDS)["B"], value("headroom", deal=CARDS)["B"]
    under, over = (f"base_charge_off={0.05 * (1 + room + step):.6f}" for step in (-0.002, 0.005))
    assert (
        value("note_rating", under, deal=CARDS)["B"] == rating != value("note_rating", over, deal=CARDS)["B"]
    )


def test_extension_defaults_match_a_monthly_schedule(value):
    def balances(share_paid, rate=0.005):
        balance, instalment = 1.0, rate / (1 - (1 + rate) ** -96)
        return [balance := max(balance * (1 + rate) - share_paid * instalment, 0) for _ in range(180)][5::12]

    gaps = zip(balances(0.8), balances(1), strict=True)
    expected = sum(0.98**year * 0.02 * (cut - whole) for year, (cut, whole) in enumerate(gaps))
    pins = ("borrower_mix=[100%, 0%, 0%, 0%]", "mortality_table={110: 2%}", "weighted_rate=6%")
    found = value("extension_default", *pins, "weighted_remaining_term=96", deal=SALARY)
    assert found["A"] == pytest.approx(expected)
    assert found["BBB (high)"] == 0


@few
@given(base=st.integers(1, 15), position=st.integers(0, 100))
def test_a_higher_rating_never_gets_a_milder_stress(value, base, position):
    pins = (f"base_default={base}%", f"default_multiple={{position: {position}%}}")
    losses = [loss for loss in value("stressed_net_loss", *pins, deal=SALARY).values() if loss is not None]
    assert len(losses) == 15
    assert losses == sorted(losses, reverse=True)


@few
@given(base=st.integers(10, 60), rise=st.integers(1, 30))
def test_a_higher_base_case_never_passes_more(value, loans, base, rise):
    low, high = (
        value("passes", f"base_default={tenths / 10}%", deal=loans()) for tenths in (base, base + rise)
    )
    passed = [str(passes).count("True") for passes in (low, high)]
    assert passed[0] >= passed[1] > 0
