import pytest

FILES = {
    "defaults": "vintage,12m,24m,36m\n2021,1%,3%,4%\n2022,2%,5%,\n2023,1.5%,,\n",
    "recoveries": "vintage,defaulted amount,Y1,Y2\n2022,1000,300,400\n2023,2000,600,\n",
    "net_losses": "vintage,12m,24m,36m\n2021,0.75%,2.25%,3%\n2022,1.5%,3.75%,\n2023,1.125%,,\n",
    "pool_factors": "vintage,12m,24m,36m\n2021,70%,30%,0%\n2022,80%,50%,\n2023,75%,,\n",
    "of_lending": "vintage,originated,Y1,Y2\n2022,1000000,10000,20000\n",
}
# The mean increments are 1.5%, 2.5% and 1%, so the curve is 30%, 80%, 100%.
MEAN = (0.04 + 0.05 / 0.8 + 0.015 / 0.3) / 3


@pytest.fixture
def deal(write):
    def with_pools(pools, inputs="{}"):
        for name, text in FILES.items():
            write(f"{name}.csv", text)
        return write("deal.yaml", f"format: 1\nname: Invented\nstatic_pools: {{{pools}}}\ninputs: {inputs}\n")

    return with_pools


@pytest.mark.parametrize(
    ("pools", "inputs", "expected"),
    [
        ("defaults: defaults.csv, recoveries: recoveries.csv", "{}", (MEAN, 0.4)),
        ("defaults: defaults.csv, net_losses: net_losses.csv", "{}", (MEAN, 0.25)),
        ("defaults: defaults.csv, recoveries: of_lending.csv", "{}", (MEAN, 0.02 / MEAN)),
        ("net_losses: net_losses.csv", "{base_recovery: 25%}", (MEAN, 0.25)),
        ("defaults: {file: defaults.csv, to: 2021}", "{base_recovery: 30%}", (0.04, 0.3)),
        ("defaults: defaults.csv, recoveries: recoveries.csv", "{base_default: 9%}", (0.09, 0.4)),
        (
            "defaults: defaults.csv, pool_factors: pool_factors.csv",
            "{base_recovery: 30%, vintage_method: liquidation}",
            (0.2 / 3, 0.3),
        ),
    ],
)
def test_the_base_case_comes_from_static_pools(cli, deal, pools, inputs, expected):
    found = cli("eval", "sp-auto", "base_default", "base_recovery", "--deal", deal(pools, inputs), "--json")
    assert tuple(found.json["values"].values()) == pytest.approx(expected)


def test_the_trace_reaches_file_columns_and_rows(cli, deal):
    outcome = cli("trace", "sp-auto", "base_default", "--deal", deal("defaults: defaults.csv"), "--json")
    (step,) = (
        step for step in outcome.json["steps"].values() if step["node"] == "static_defaults" and step["value"]
    )
    assert step["source"].endswith("defaults.csv:1")
    assert "columns 12m to 36m, rows 2 to 4" in step["detail"]
    assert step["value"]["2023"] == {"12m": 0.015, "24m": None, "36m": None}


def test_a_missing_recovery_rate_is_asked_for(cli, deal):
    outcome = cli("eval", "sp-auto", "base_net_loss", "--deal", deal("defaults: defaults.csv"))
    assert outcome.status == 2
    assert "base_recovery" in outcome.err


def test_rules_consolidate_and_season_a_triangle_written_inline(cli, write, tmp_path):
    write(
        "book/own/2026-01-01/methodology.yaml",
        "{format: 1, id: own, title: T, publisher: P, effective: 2026-01-01, scale: sp, uses: [common],"
        " outputs: [seasoned]}",
    )
    write(
        "book/own/2026-01-01/rules.yaml",
        """
        years:
          title: T
          assumption: A
          formula: into_years(static_defaults, volumes=static_default_volumes)
        seasoned:
          title: T
          assumption: A
          unit: rate
          formula: >
            extrapolate(years.rates, "growth", volumes=years.volumes, seasoning=12,
            pool_factors=into_years(static_pool_factors).rates).seasoned
        """,
    )
    settings = (
        "static_defaults={2022Q1: {1y: 3%, 2y: 4.2%}, 2022Q2: {1y: 4.6%, 2y: 5.4%},"
        " 2023Q1: {1y: 3.8%, 2y: n/a}}",
        "static_default_volumes={2022Q1: 5, 2022Q2: 5, 2023Q1: 7}",
        "static_pool_factors={2022Q1: {12m: 68.2%}}",
    )
    options = [part for each in settings for part in ("--set", each)]
    found = cli("eval", "own", "seasoned", "--rulebook", tmp_path / "book", *options, "--json").json
    assert found["values"]["seasoned"] == pytest.approx((0.048 - 0.038) / (1 - 0.038 - 0.28))
