import pytest
from pytest import approx

FREE = """
x: {input: number}
y: {input: number}
k: {unit: number, table: {by: scenario, rows: {low: 1, high: 3}}}
"""


def solving(rules, goal, more=""):
    return rules(FREE + f"s: {{unit: number, solve: {{vary: x, between: [0, 10], {goal}}}}}\n{more}")


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ("until: x^2, equals: 2", 2**0.5),
        ("until: x, equals: 0", 0),
        ("until: x, equals: 10", 10),
        ("until: (x - 3) * (x - 7), equals: 0", 3),
        ("until: x, equals: 11, otherwise: -1", -1),
        ("until: 2 * x, equals: 3, report: x + 100", 101.5),
        ("until: sqrt(4 - x), equals: 0.1", 3.99),
        ("until: k * x, equals: 6", {"low": 6, "high": 2}),
        ("until: sum(k * x), equals: 4 * k", {"low": 1, "high": 3}),
        ("while: x < 3 or x > 5", 3),
        ("while: x < 11", 10),
        ("while: x > 1", None),
    ],
)
def test_a_goal_seek_finds(rules, goal, expected):
    book = solving(rules, goal)
    assert book.value("s") == approx(expected, abs=1e-7)
    assert book.root("s").value == book.value("s")


@pytest.mark.parametrize(
    ("goal", "message"),
    [
        ("until: x, equals: 11", "finds no x from 0 to 10"),
        ("until: floor(x), equals: 2.5", "finds no x"),
        ("until: 1 / (x - 3.3), equals: 0", "finds no x"),
        ("until: y, equals: 1", "does not depend on x"),
        ("until: x, equals: y", "y is missing"),
    ],
)
def test_a_goal_seek_without_an_answer_says_so(rules, goal, message):
    assert message in solving(rules, goal).error("s")


def test_a_branch_taken_only_past_the_answer_is_traced(rules):
    book = solving(rules, "while: x < 3 or spare", "spare: {unit: flag, formula: x < y}")
    assert [book.value("s", y=y) for y in (1, 5)] == approx([3, 5])
    assert {"spare", "y"} <= book.traced("s", y=1)


def test_nested_goal_seeks_that_both_mix_one_axis(rules):
    # 4y = xk gives y = k x / 4, whose sum is x; so x = 2k.
    inner = "inner: {unit: number, solve: {vary: y, between: [0, 10], until: sum(k * y), equals: x * k}}"
    book = solving(rules, "until: sum(inner), equals: 2 * k", inner)
    assert book.value("s") == approx({"low": 2, "high": 6})
    assert book.root("s", {"scenario": "high"}).value == approx(6)


def test_the_node_varied_keeps_its_own_value_outside(rules):
    book = solving(
        rules, "until: d, equals: 4", "d: {unit: number, formula: 2 * x}\nz: {unit: number, formula: s + d}"
    )
    assert book.value("z", x=50) == approx(102)


def test_a_held_node_keeps_its_own_value_during_the_search(rules):
    text = """
        base: {input: rate}
        limit: {unit: rate, formula: 2 * base}
        room: {unit: rate, solve: {vary: base, while: base <= limit, between: [0%, 100%], hold: limit}}
    """
    assert rules(text).value("room", base="10%") == pytest.approx(0.2)
    assert rules(text.replace(", hold: limit", "")).value("room", base="10%") == 1
    assert "did you mean limit?" in rules(text.replace("hold: limit", "hold: limt")).error("room", base="10%")


def test_a_branch_first_taken_in_a_later_pass_may_add_an_axis(rules):
    # The first pass tests 0, 2.5 and so on, and misses the band in which k, which is 1 or 3, counts.
    book = solving(rules, "steps: 4, while: 'x < if(x > 0.1 and x < 2.4, k / 2, 2.4)'")
    assert book.value("s") == approx({"low": 0.5, "high": 1.5})
