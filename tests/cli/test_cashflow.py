import csv
import json

import pytest

POOL_ONLY = "format: 1\nname: Pool\npool: {lines: [{balance: 1200, rate: 0%, remaining_term: 3}]}\n"


@pytest.fixture
def pool_only(tmp_path):
    path = tmp_path / "deal.yaml"
    path.write_text(POOL_ONLY)
    return str(path)


def test_the_replay_of_a_real_deal_matches_its_reports(cli, shared):
    result = json.loads(cli("cashflow", str(shared / "deals" / "carmax-2017-1-replay.yaml"), "--json").out)
    with (shared / "data" / "carmax-2017-1-notes.csv").open() as file:
        reported = list(csv.DictReader(file))
    periods = sorted({row["period"] for row in reported})
    assert len(result["dates"]) == len(periods) == 35
    for row in reported:
        for column in ("interest", "principal", "balance"):
            computed = result["notes"][row["note"]][column][periods.index(row["period"])]
            assert computed == pytest.approx(float(row[column]), abs=1), (row, column)


def test_known_flows_cannot_be_stressed(cli, shared):
    result = cli("cashflow", str(shared / "deals" / "carmax-2017-1-replay.yaml"), "--set", "cdr=5%")
    assert result.status == 2
    assert "cdr cannot be applied" in result.err


def test_all_that_a_real_tape_collects_is_paid_out(cli, shared):
    stresses = ("cdr=12%", "abs_speed=1.2%", "recovery_rate=45%", "recovery_lag=3", "charge_off_lag=3.5")
    options = [f"--set={stress}" for stress in stresses]
    result = json.loads(
        cli("cashflow", str(shared / "deals" / "world-omni-tape.yaml"), *options, "--json").out
    )
    collected = [
        result["pool"][name] for name in ("interest", "scheduled_principal", "prepayments", "recoveries")
    ]
    to_notes = [note[name] for note in result["notes"].values() for name in ("interest", "principal")]
    paid = [*to_notes, result["fees"]["servicing"], result["released"]]
    assert sum(map(sum, paid)) == pytest.approx(sum(map(sum, collected)) + 1_845_000, abs=0.01)
    assert result["notes"]["A"]["interest"][0] == pytest.approx(136e6 * 0.01 * 28 / 360)


def test_a_pool_alone_runs_to_its_last_recovery(cli, pool_only):
    options = ["--set=mdr=[10%, 0%, 50%]", "--set=recovery_rate=50%", "--set=recovery_lag=1"]
    result = json.loads(cli("cashflow", pool_only, *options, "--json").out)
    assert result["pool"]["balance"] == pytest.approx([720, 360, 0, 0])
    assert result["pool"]["recoveries"] == pytest.approx([0, 60, 0, 90])
    assert (result["notes"], result["dates"]) == ({}, [])


def test_the_table_says_what_was_assumed_and_what_could_not_be_applied(cli, pool_only):
    options = ["--set=cumulative_default=50%", "--set=default_timing=[0%, 0%, 100%]"]
    text = " ".join(cli("cashflow", pool_only, *options).out.split())
    assert "Assumed: cumulative_default 50%; default_timing 0%, 0%, 100%." in text
    assert "taken as zero: prepayments, recovery_rate" in text
    assert "defaults of 200.00 (16.67% of the pool) could not be applied" in text


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("cdr=3.5", "did you mean 3.5%?"),
        ("recovery_rte=40%", "did you mean recovery_rate?"),
        ("recovery_lag=[1, 2]", "give one figure"),
        ("cpr=[]", "has 0 entries"),
        ("cumulative_default=5%", "has no default_timing"),
    ],
)
def test_a_bad_setting_is_refused(cli, pool_only, setting, message):
    result = cli("cashflow", pool_only, "--set", setting)
    assert result.status == 2
    assert message in result.err
