import pytest

CALLABLE = """
    format: 1
    name: Callable (invented)
    dates: {cutoff: 2024-12-31, closing: 2025-01-15, first_payment: 2025-02-15}
    pool: {lines: [{balance: 1000, rate: 0%, remaining_term: 4}]}
    notes: {A: {balance: 500, coupon: 0%}}
    call: {when: period >= 1}
    waterfall: [principal: A, release: seller]
"""
RULES = {
    "methodology": "format: 1\nid: lives\ntitle: Lives\neffective: 2020-01-01\n",
    "rules": "life: {title: Life, cite: ¶1, unit: years, formula: pay_notes().wal}\n",
}


def test_a_scenario_exercises_the_call_but_the_rules_give_it_no_credit(cli, write, tmp_path):
    deal = write("deal.yaml", CALLABLE)
    for name, text in RULES.items():
        write(f"book/lives/2020-01-01/{name}.yaml", text)

    scenario = cli("cashflow", deal, "--json").json
    rules = cli("eval", "lives", "life", "--deal", deal, "--rulebook", tmp_path / "book", "--json").json

    assert scenario["notes"]["A"]["wal"] == pytest.approx(1 / 12)
    assert rules["values"]["life"]["A"] == pytest.approx(1.5 / 12)


def test_a_break_even_gives_the_call_no_credit(cli, write):
    late = ("--break-even", "cumulative_default", "--set", "default_timing=[0%, 100%]", "--json")
    found = cli("cashflow", write("deal.yaml", CALLABLE), *late).json
    assert found["break_even"]["A"]["total_loss"] == pytest.approx(0.5, abs=1e-6)


def test_a_stressed_fee_shows_in_a_deal_without_fees(cli, write):
    fees = cli("cashflow", write("deal.yaml", CALLABLE), "--set", "fee_rate=12%", "--json").json["fees"]
    assert fees["servicing"][0] == pytest.approx(10)


def test_the_call_is_reported_only_where_it_is_exercised(cli, write):
    def warnings(text):
        return " ".join(cli("cashflow", write("deal.yaml", text), "--json").json["warnings"])

    assert "is exercised on 2025-02-17" in warnings(CALLABLE)
    assert "call" not in warnings(CALLABLE.replace("period >= 1", "period >= 9"))


def test_what_the_swap_is_paid_is_listed_by_period(cli):
    flows = cli("cashflow", "uk-pcp-auto", "--set", "index_rate=0%", "--json").json
    paid = [each[part] for each in flows["notes"].values() for part in ("interest", "principal")]
    paid += [*flows["fees"].values(), flows["swap"], flows["released"]]
    assert flows["swap"][0] > 0
    assert sum(each[0] for each in paid) + flows["pool"].get("purchases", [0])[0] == pytest.approx(
        flows["cash_out"][0]
    )
