import pytest
from pytest import approx

RANGE = """
ends:
  unit: multiple
  table: {by: rating, interpolate: notch, columns: [low, high], rows: {AAA: [4, 6], AA: [2, 4]}}
pick: {unit: multiple, judgement: {low: ends.low, high: ends.high}}
"""


@pytest.mark.parametrize(
    ("given", "value", "origin"),
    [
        ({}, 4, "default"),
        ({"pick": {"position": "25%", "reason": "Long record"}}, 3.5, "judgement"),
        ({"pick": {"position": {"AAA": "100%", "AA": "50%"}}}, 4.5, "judgement"),
        ({"pick": {"value": {"AAA": 6, "AA": 3}}}, 4.5, "judgement"),
        ({"pick": {"value": 9, "reason": "Short record"}}, 9, "override"),
        ({"pick": 9}, 9, "override"),
    ],
)
def test_a_judgement_shows_how_it_was_picked(rules, given, value, origin):
    root = rules(RANGE).root("pick", {"rating": "AA+"}, **given)
    assert (root.value, root.origin) == (approx(value), origin)


@pytest.mark.parametrize(
    ("pick", "message"),
    [({"value": 9}, "outside its range"), ({"position": "120%"}, "0% to 100%"), ({"reason": "x"}, "either")],
)
def test_a_faulty_judgement_is_refused(rules, pick, message):
    assert message in rules(RANGE).error("pick", pick=pick)


def test_an_input_by_category_is_interpolated_and_not_extrapolated(rules):
    value = rules("x: {input: rate}").value("x", x={"AA": "9%", "A": "6%"})
    assert [value[notch] for notch in ("AA+", "AA-", "A+", "A-")] == approx([None, 0.08, 0.07, None])


def test_an_input_keeps_to_its_limits(rules):
    book = rules("x: {input: rate, min: 1%, max: 50%}")
    assert "at least 1%" in book.error("x", x=0)
    assert "at most 50%" in book.error("x", x="51%")
    assert "did you mean 3.5%?" in book.error("x", x=3.5)


def test_an_input_is_given_or_derived_or_defaulted(rules):
    book = rules("{y: {input: number}, x: {input: number, derive: 2 * y, default: 1}}")
    assert [book.value("x", x=7, y=2), book.value("x", y=2), book.value("x")] == [7, 4, 1]
    assert book.root("x").origin == "default"


@pytest.mark.parametrize(("fill", "total"), [("", 7), (", fill: 0", 3)])
def test_a_short_list_is_continued_and_the_trace_says_so(rules, fill, total):
    book = rules(
        f"{{n: {{input: number}}, month: {{axis: {{count: n}}}}, v: {{input: number, by: month{fill}}}}}",
        x=("number", "sum(v)"),
    )
    assert book.value("x", v=[1, 2], n=4) == total
    assert "n" in book.traced("x", v=[1, 2], n=4)
    assert "stands for month 3" in book.root("v", {"month": "3"}, v=[1, 2], n=4).detail


def test_a_list_starts_at_the_first_label(rules):
    book = rules("{age: {axis: [0, 1, 2]}, v: {input: number, by: age, fill: 0}}")
    assert book.value("v", v=[5, 6]) == {"0": 5, "1": 6, "2": 0}


def test_a_label_left_out_is_flagged_as_a_default(rules):
    book = rules(
        "{size: {input: money, by: note}, note: {axis: {of: size}}, v: {input: rate, by: note, default: 1%}}"
    )
    roots = [book.root("v", {"note": note}, size={"A": 1, "B": 1}, v={"A": "3%"}) for note in "AB"]
    assert [(root.value, root.origin) for root in roots] == [(0.03, "override"), (0.01, "default")]


def test_an_input_with_columns_takes_one_value_or_records(rules):
    book = rules(
        """
        segment: {axis: {of: mix}}
        mix: {input: rate, by: segment, columns: {loss: {unit: rate}, share: {unit: rate, default: 100%}}}
        """,
        x=("rate", "sum(mix.loss * mix.share)"),
    )
    assert book.value("x", mix="4%") == 0.04
    assert "share 100%" in book.root("mix", mix="4%").detail
    records = [{"loss": "2%", "share": "75%"}, {"loss": "6%", "share": "25%"}]
    assert book.value("x", mix=records) == approx(0.03)


def test_a_limit_beside_columns_is_not_ignored(rules):
    assert "would do nothing" in rules("x: {input: rate, max: 5%, columns: {a: {unit: rate}}}").error("x")


def test_a_numbered_axis_refuses_words(rules):
    book = rules("{v: {input: rate, by: vintage}, vintage: {unit: number, axis: {of: v}}}")
    assert "whole numbers" in book.error("vintage", v={"old": "1%"})
