"""`calcgraph tape`, on an invented tape small enough to measure by hand, and on a real one."""

import io
import sys

import pytest

from calcgraph.present.progress import LARGE_FILE, reading_bar

HEADER = (
    "assetNumber,reportingPeriodEndingDate,originationDate,reportingPeriodActualEndBalanceAmount,"
    "reportingPeriodInterestRatePercentage,remainingTermToMaturityNumber,originalLoanTerm,obligorCreditScore,"
    "obligorGeographicLocation,vehicleManufacturerName,vehicleModelName,vehicleNewUsedCode,zeroBalanceCode,who"
)
TAPE = f"""{HEADER}
1,07-31-2020,07/2019,4000,0.07,48,60,700,TX,FORD,FOCUS,1,,a
2,07-31-2020,01/2020,3000,0.05,12,18,0,tx,Ford,GT,2,,b
3,07-31-2020,07/2018,0,0.05,36,60,650,CA,KIA,RIO,2,1,c
4,07-31-2020,07/2018,2000,0.10,13,37,610,CA,OPEL,GT,2,,a
5,07-31-2020,07/2020,1000,0.00,60,60,800,,KIA,RIO,1,,
"""


@pytest.fixture
def tape(write):
    return write("tape.csv", TAPE)


def shares(report, name):
    return {label: group["share"] for label, group in report["stratifications"][name].items()}


def test_measures_are_weighted_by_balance(cli, tape):
    report = cli("tape", tape, "--json").json
    expected = {
        "loans": 4,
        "balance": 10_000,
        "weighted_rate": 0.063,
        "weighted_remaining_term": 31.4,
        "weighted_original_term": 42.8,
        "weighted_seasoning": 11.4,
        "weighted_score": (4 * 700 + 2 * 610 + 800) / 7,
        "unscored_share": 0.3,
        "effective_number": 1 / 0.3,
        "largest_obligor_share": 0.4,
        "largest_10_obligors_share": 1,
        "largest_make_share": 0.7,
        "largest_model_share": 0.4,
        "make_count": 3,
        "model_count": 4,
        "used_share": 0.5,
    }
    assert {name: report[name] for name in expected} == pytest.approx(expected)


def test_each_loan_falls_in_one_group_of_each_stratification(cli, tape):
    report = cli("tape", tape, "--json").json
    assert shares(report, "region") == {"TX": 0.7, "CA": 0.2, "unknown": 0.1}
    assert shares(report, "remaining_term") == {
        "up to 12": 0.3,
        "13 to 24": 0.2,
        "37 to 48": 0.4,
        "49 to 60": 0.1,
    }
    assert shares(report, "rate")["7% to under 8%"] == 0.4
    assert shares(report, "score") == {
        "600 to 619": 0.2,
        "700 to 719": 0.4,
        "800 to 819": 0.1,
        "unknown": 0.3,
    }
    assert report["stratifications"]["make"]["FORD"]["weighted_rate"] == pytest.approx(0.43 / 7)
    for groups in report["stratifications"].values():
        assert sum(group["loans"] for group in groups.values()) == 4


def test_every_row_is_accounted_for(cli, tape):
    report = cli("tape", tape, "--json").json
    assert (report["rows_read"], report["rows_used"]) == (5, 4)
    assert [row["lines"] for row in report["set_aside"]] == [[4]]
    assert report["columns_used"]["make"] == "vehicleManufacturerName"
    assert "obligor" in report["columns_missing"]
    assert "Rows read 5 = used 4 + set aside 1" in cli("tape", tape).out


def test_loans_of_one_obligor_are_added_up(cli, tape):
    report = cli("tape", tape, "--column", "obligor=who", "--json").json
    assert (report["loans"], report["obligor_count"]) == (4, 3)
    assert report["effective_number"] == pytest.approx(1 / (0.36 + 0.09 + 0.01))


@pytest.mark.parametrize("number", ["9.98989E+17", "998989999995846784", "998989999995846000"])
def test_rounded_obligor_numbers_merge_no_loans(cli, write, number):
    path = write("rounded.csv", TAPE.replace(",a\n", f",{number}\n"))
    report = cli("tape", path, "--column", "obligor=who", "--json").json
    assert report["effective_number"] == pytest.approx(1 / 0.3)
    assert "rounded" in report["obligor_basis"]


def test_a_deal_gives_the_figures_of_the_nodes(cli, write, tape):
    deal = write("deal.yaml", "format: 1\nname: Invented\npool: {tape: tape.csv, columns: {obligor: who}}")
    report = cli("tape", deal, "--json").json
    assert report == cli("tape", tape, "--column", "obligor=who", "--json").json
    nodes = cli("rules", "common", "--json").json["nodes"]
    names = [name for name in report if name in nodes and name != "month" and report[name] is not None]
    values = cli("eval", "common", *names, "make_share", "model_share", "--deal", deal, "--json").json[
        "values"
    ]
    assert len(names) >= 30
    assert {name: values[name] for name in names} == {name: report[name] for name in names}
    assert values["make_share"] == shares(report, "make")
    assert values["model_share"] == shares(report, "model")


def test_residual_values_are_listed_by_maturity_month(cli, write):
    path = write(
        "leases.csv", TAPE.replace(",a\n", ",500\n").replace(",b\n", ",1500\n").replace(",c\n", ",0\n")
    )
    report = cli("tape", path, "--column", "residual_value=who", "--json").json
    assert shares(report, "residual_maturity") == {"12": 0.6, "13": 0.2, "48": 0.2}
    assert report["stratifications"]["residual_maturity"]["12"]["month"] == "2021-07"
    assert report["largest_residual_3_months_share"] == pytest.approx(0.8)
    assert report["largest_residual_make_share"] == pytest.approx(0.8)


def test_a_lease_tape_gives_its_stated_discount_rate(cli, write):
    rows = "30000,6%,12,500,25000\n10000,8%,24,250,5000\n"
    path = write("leases.csv", "balance,discount_rate,remaining_term,payment,residual_value\n" + rows)
    assert cli("tape", path, "--json").json["weighted_discount_rate"] == pytest.approx(0.065)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["us-prime-auto"], "the deal has no tape"),
        (["us-prime-auto", "--month", "2020-07"], "--month"),
        (["none.csv"], "none.csv"),
        (["none.csv", "--column", "score"], "NAME"),
        (["none.csv", "--dates", "sideways"], "day_first"),
    ],
)
def test_bad_input_is_refused(cli, arguments, message):
    outcome = cli("tape", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_an_assumed_code_page_brings_a_warning_until_one_is_named(cli, tmp_path):
    path = tmp_path / "tape.csv"
    path.write_text(TAPE.replace("CA", "Plzeň"), encoding="cp1250")
    warning = cli("tape", path, "--json").json["warnings"][0]
    assert 'Windows-1252, as in "Plzeò"' in warning
    assert "--encoding" in warning
    report = cli("tape", path, "--encoding", "windows-1250", "--json").json
    assert shares(report, "region")["Plzeň"] == 0.2
    assert "1252" not in str(report["warnings"])


def test_text_from_the_tape_cannot_drive_the_terminal(cli, write):
    out = cli("tape", write("tape.csv", TAPE.replace("OPEL", "\x1b[2J[RED]"))).out
    assert "\x1b" not in out
    assert "[RED]" in out


@pytest.mark.parametrize(
    ("terminal", "size", "shown"),
    [(True, LARGE_FILE, True), (True, 1_000, False), (False, LARGE_FILE, False)],
)
def test_the_progress_bar_is_for_large_files_at_a_terminal(monkeypatch, terminal, size, shown):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    with reading_bar() as advance:
        if advance:
            advance(size // 2, size)
    assert ("50%" in stream.getvalue()) == shown


def test_the_world_omni_tape_gives_its_known_figures(cli, shared):
    report = cli("tape", shared / "data/world-omni-select-2020-a-tape.csv", "--json").json
    assert report["loans"] == 7572
    assert report["balance"] == pytest.approx(184_506_367.68, abs=0.005)
    assert report["weighted_rate"] == pytest.approx(0.092446, abs=5e-7)
    assert report["weighted_remaining_term"] == pytest.approx(66.367, abs=5e-4)
    assert report["effective_number"] == pytest.approx(6470.8, abs=0.05)
    assert "2,159 distinct numbers for 7,572 loans" in str(report["warnings"])
