"""Revolving, prefunded and card deals, from the file to the command's output."""

from pathlib import Path

import numpy as np
import pytest

DEALS = Path(__file__).resolve().parents[2] / "deals"
CARDS, GERMAN = DEALS / "us-card-trust.yaml", DEALS / "german-revolving-auto.yaml"
LOANS = """
    format: 1
    name: Test
    dates: {cutoff: 2026-01-31, closing: 2026-02-15, first_payment: 2026-03-15}
    pool: {lines: [{balance: 300, rate: 0%, remaining_term: 3}]}
    TERMS
    notes: {A: {balance: SIZE, coupon: 0%, day_count: 30/360}}
    waterfall: [PURCHASE{principal: A}, {release: seller}]
"""


def loans(write, terms, size=300):
    purchase = "{purchase: receivables}, " * ("revolving" in terms)
    return write(
        "deal.yaml", LOANS.replace("TERMS", terms).replace("SIZE", str(size)).replace("PURCHASE", purchase)
    )


def cashflow(cli, deal, **stress):
    settings = [part for name, value in stress.items() for part in ("--set", f"{name}={value}")]
    return cli("cashflow", deal, "--json", *settings).json


def test_collections_buy_loans_until_the_revolving_period_ends(cli, write):
    deal = loans(write, "revolving: {until: 2026-04-15, lines: [{balance: 1, rate: 0%, remaining_term: 2}]}")
    # 100 is bought, then 100 + 50; each is repaid in two halves.
    assert cashflow(cli, deal)["notes"]["A"]["principal"] == pytest.approx([0, 0, 100 + 50 + 75, 75])
    assert cashflow(cli, deal, amortise_from=2)["notes"]["A"]["principal"] == pytest.approx([0, 150, 150])


def test_what_is_bought_has_returnable_balloons_if_the_pool_has(cli, write):
    deal = loans(
        write,
        "revolving: {until: 2026-03-15, lines: [{balance: 2, rate: 0%, remaining_term: 1, balloon: 1}]}",
    )
    text = deal.read_text().replace("3}]}", "3, balloon: 30}], returnable_balloons: true}")
    flows = cashflow(cli, write("deal.yaml", text), turn_in_rate="100%", residual_haircut="20%")
    # The first instalment of 90 buys a residual of 45.
    assert flows["pool"]["write_offs"] == pytest.approx([0, 9, 6])


def test_the_prefunding_account_buys_cohorts(cli, write):
    deal = loans(write, "prefunding: {amount: 120, until: 2026-04-15}", size=420)
    assert cashflow(cli, deal)["notes"]["A"]["principal"] == pytest.approx([100, 120, 140, 40, 20])


def test_the_card_series_accumulates_and_repays_in_one_sum(cli):
    flows = cashflow(cli, CARDS)
    assert flows["pool"]["interest"][0] == pytest.approx(1e9 * 0.19 / 12)
    assert flows["pool"]["balance"][30:] == pytest.approx([1e9, 8e8, 6e8, 4e8, 2e8, 0])
    assert flows["dates"][-1] == "2029-03-15"
    assert flows["notes"]["A"]["principal"] == pytest.approx([0] * 35 + [820e6])
    assert flows["notes"]["D"]["balance"][-1] == pytest.approx(0, abs=0.01)


def test_negative_excess_spread_amortises_the_card_series_at_its_fixed_share(cli):
    flows = cashflow(cli, CARDS, charge_off_rate="18%", purchase_rate="24.1%")
    principal = np.array(flows["notes"]["A"]["principal"])
    assert np.flatnonzero(principal)[0] == 2
    assert flows["pool"]["scheduled_principal"][3:6] == pytest.approx(
        [0.22 * flows["pool"]["balance"][1]] * 3
    )
    assert flows["notes"]["D"]["balance"][-1] > 0


def test_the_german_notes_are_pro_rata_until_losses_make_them_sequential(cli):
    def first_payments(**stress):
        notes = cashflow(cli, GERMAN, **stress)["notes"]
        return [np.flatnonzero(notes[name]["principal"])[0] for name in "AB"]

    assert first_payments(cdr="0.5%") == [12, 12]
    senior, junior = first_payments(cdr="8%", recovery_rate="30%", recovery_lag=9)
    assert senior < 12 < junior


@pytest.mark.parametrize(
    ("deal", "old", "new", "message"),
    [
        (GERMAN, "until: 2027-04-21", "until: 2026-04-30", "before the first payment date"),
        (GERMAN, "until: 2027-04-21", "until: 2037-04-21", "after the last legal final"),
        (GERMAN, "until: 2027-04-21", "until: soon", "until"),
        (GERMAN, "  until:", "  accumulation_from: 2027-01-21\n  until:", "is for a card pool"),
        (GERMAN, "35, rate: 5.2%", "35, rate: 5.2", "did you mean 5.2%"),
        (GERMAN, "{balance: 35,", "{subpool: vans, balance: 35,", "none of the pool's sub-pools"),
        (CARDS, "receivables: 5_000_000_000", "receivables: 3_500_000_000", "exceed the receivables"),
        (CARDS, "payment_rate: 22%", "payment_rate: 22", "did you mean 22%"),
        (CARDS, "payment_rate: 22%", "payment_rate: 100%", "take 101.0% of the receivables"),
        (CARDS, "accumulation: {finance_charges: floating", "accumulation: {finance_charges: fix", "fixed"),
        (CARDS, "accumulation_from: 2028-11-15", "accumulation_from: 2029-02-16", "leaves no payment date"),
        (CARDS, "fees:", "prefunding: {amount: 1, until: 2026-06-15}\nfees:", "cannot have prefunding"),
    ],
)
def test_bad_terms_name_their_line(cli, write, deal, old, new, message):
    text = deal.read_text(encoding="utf-8")
    line = text[: text.index(old)].count("\n") + 1
    outcome = cli("cashflow", write("deal.yaml", text.replace(old, new)))
    assert outcome.status == 2
    assert f"deal.yaml:{line}: " in outcome.err
    assert message in outcome.err
