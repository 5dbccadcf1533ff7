"""A stress takes as much from a mixed pool as from its parts."""

import pytest

PREMIUM = "{balance: 1_000_000, rate: 12%, discount_rate: 5%, remaining_term: 48, age: 40}"
AT_PAR = "{balance: 1_000_000, rate: 5%, remaining_term: 48, age: 0}"


@pytest.fixture
def pool(cli, write):
    def project(text, *settings):
        deal = write("deal.yaml", f"format: 1\nname: Invented\n{text}")
        return cli("cashflow", deal, "--json", *(f"--set={each}" for each in settings)).json["pool"]

    return project


def test_write_offs_with_terminations_equal_those_of_each_loan_alone(pool):
    def written_off(*lines):
        stress = ("abs_speed=2%", "termination_rate=2%", "termination_recovery=70%")
        return pool(f"pool: {{lines: [{', '.join(lines)}]}}", *stress)["write_offs"][0]

    assert written_off(PREMIUM, AT_PAR) == pytest.approx(written_off(PREMIUM) + written_off(AT_PAR))


@pytest.mark.parametrize("mdr", ["0%", "{free: 0%, dear: 0%}"])
def test_a_yield_cut_is_taken_in_full_where_one_sub_pool_earns_nothing(pool, mdr):
    lines = """pool:
  lines:
    - {balance: 1_200_000, rate: 0%, remaining_term: 12, subpool: free}
    - {balance: 1_200_000, rate: 10%, remaining_term: 12, subpool: dear}"""
    assert pool(lines, "yield_cut=4%", f"mdr={mdr}")["interest"][0] == pytest.approx(10_000 - 8_000)


def test_a_commingled_sum_is_lost_in_full_from_a_growing_quarterly_pool(pool):
    deal = """
dates: {cutoff: 2025-12-31, closing: 2026-01-10, first_payment: 2026-04-15, frequency: quarterly}
pool: {lines: [{balance: 1_000_000, rate: 0%, schedule: [1_000_000, 1_000_000, 400_000, 400_000, 0]}]}
prefunding: {amount: 1000, until: 2026-04-15}
notes: {A: {balance: 900_000, coupon: 0%}}
waterfall: [principal: A, release: seller]"""
    lost = pool(deal, "commingling_loss=900000", "commingling_at=3")["lost_collections"]
    assert lost[:2] == pytest.approx([600_000, 300_000])
