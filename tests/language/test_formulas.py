import pytest
from pytest import approx

FACTS = """
pd: {input: rate, default: 4%}
cash: {input: money, default: 200}
term: {input: months, default: 18}
grade: {input: rating, default: A}
kind: {input: text, one_of: [new, used], default: used}
start: {input: date, default: 2026-01-31}
"""


@pytest.mark.parametrize(
    ("unit", "formula", "expected"),
    [
        ("number", "=1 + 2 * 3 - 8 / 4 / 2", 6),
        ("number", "-2^2 + 2^3^2 + 2^-1", 508.5),
        ("rate", "26% + 150bp + 0.005", 0.28),
        ("money", "min(cash * pd, 1_000) + max(1, 2, 3)", 11),
        ("years", "term / 12", 1.5),
        ("money", "2.5% * 600_000", 15_000),
        ("rate", "clamp(pd * 2.5x, 1%, 8%)", 0.08),
        ("number", "ln(exp(2)) + sqrt(9) + ABS(-1)", 6),
        ("number", "round(2.5) - round(-0.5) + floor(0.3 / 0.1) + ceil(1.2)", 9),
        ("number", "round(1.005, 2)", 1.01),
        ("number", "round(1234567.005, 2)", 1234567.01),
        ("months", 'months_between(start, "2026-04-30")', 3),
        ("date", "start + 29", "2026-03-01"),
        ("flag", "5% * (1 - 40%) <= 3% and 1 <> 2 and not 1 > 1 and (false or pd = 4%)", True),
        ("flag", "30% - 10% - 20% >= 0%", True),
        ("flag", 'kind in ["used"] and grade not in ("AAA", "Baa2") and grade > "A-"', True),
        ("rating", "grade + 1", "A+"),
        ("rating", "grade + 6", None),
        ("number", 'grade - "BBB (sf)"', 3),
        ("rating", 'if(pd < 5%, "AA", if(pd < 9%, "A", na))', "AA"),
        ("rate", "if_na(na * pd, 1%)", 0.01),
        ("rate", "if_na(" * 40 + "pd" + ", 1%)" * 40, 0.04),
        ("flag", "applicable(pd + na) or given(pd)", False),
        ("rate", "10% − pd – 1% — 2 × 1% ÷ 2", 0.04),
        ("flag", "kind = “used” and grade ≥ ‘A–’ and pd ≤ 4\u00a0% and 1 ≠ 2", True),
        ("text", '"3–4 × 1,000"', "3–4 × 1,000"),
    ],
)
def test_a_formula_gives(rules, unit, formula, expected):
    value = rules(FACTS, x=(unit, formula)).value("x")
    assert value == (approx(expected, rel=1e-12) if isinstance(value, float) else expected)


@pytest.mark.parametrize(
    ("unit", "formula", "message"),
    [
        ("money", "cash + pd", "adds money and a rate"),
        ("rate", "cash * pd", "must be a rate"),
        ("years", "term", "must be years"),
        ("years", "term * 2", "must be years"),
        ("years", "term * 12", "must be years"),
        ("flag", "pd > 3.5", "did you mean 3.5%?"),
        ("rate", "if(term > 12, 3, 5)", "did you mean 3%?"),
        ("flag", 'kind == "usd"', "did you mean used?"),
        ("flag", "grade > BBB", "in quotes"),
        ("flag", "1 < 2 < 3", "join two comparisons"),
        ("money", "csh", "did you mean cash?"),
        ("money", "min(cash, 1,000,000)", "thousands"),
        ("multiple", "3.0–4.0", "range"),
        ("number", "1 / (0.3 - 0.1 - 0.2)", "divides by zero"),
        ("number", "ln(0)", "logarithm"),
        ("number", "sqrt(-1)", "negative"),
        ("number", "exp(1000)", "too large"),
        ("number", "clamp(1, 3, 2)", "low bound"),
        ("rating", "grade + 0.5", "part of a notch"),
        ("number", "x + 1", "x → x"),
        ("number", "(1 + 2", "close the bracket"),
        ("number", "1" + " + 1" * 101, "100 operations"),
        ("number", "1" + " + 1" * 2500, "10,000 characters"),
        ("number", '__import__("os")', "not a function"),
        ("number", 'eval("1")', "not a function"),
        ("number", "pd.__class__", "no column"),
        ("number", "[n for n in (1, 2)]", "unexpected ["),
    ],
    ids=lambda value: value[:30],
)
def test_a_faulty_formula_is_refused_at_its_line(rules, unit, formula, message):
    error = rules(FACTS, x=(unit, formula)).error("x")
    assert message in error
    assert "rules.yaml:" in error


def test_the_deepest_formula_allowed_evaluates_and_traces(rules):
    assert rules(x=("number", "1" + " + 1" * 100)).root("x").value == 101


def test_a_date_beyond_the_calendar_is_an_error(rules):
    assert "calendar" in rules(FACTS, x=("date", "start + 1e9")).error("x")


def test_the_command_exits_with_2_and_the_fix(rules, cli):
    outcome = cli("eval", "small", "x", "--rulebook", rules(FACTS, x=("rate", "pd + 2")).folder)
    assert (outcome.status, outcome.out) == (2, "")
    assert "did you mean 2%?" in outcome.err
