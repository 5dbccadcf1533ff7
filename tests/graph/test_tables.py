import pytest
from pytest import approx


def table(rules, spec, key="number"):
    return rules(f"k: {{input: {key}}}\nt: {{unit: number, table: {{{spec}}}}}")


@pytest.mark.parametrize(
    ("mode", "expected"),
    [("notch", [5, 4.5, 4, 3, 2, 1, None, None]), ("category", [5, 4, 4, 4, 1, 1, 1, None])],
)
def test_ratings_between_rows(rules, mode, expected):
    book = table(rules, f"by: rating, interpolate: {mode}, rows: {{AAA: 5, Aa: 4, A (sf): 1}}")
    assert list(book.value("t").values())[:8] == approx(expected)


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("interpolate: linear, outside: nearest, rows: {10: 100, 0: 1}", {-1: 1, 5: 50.5, 10: 100, 11: 100}),
        ("interpolate: log, outside: na, rows: {0: 1, 10: 100}", {5: 10, 11: None}),
        ("interpolate: linear, rows: {0: 1, 1: 2, 2: n/a}", {1: 2, 1.5: None}),
        (
            "rows: {below 1: 1, up to 2: 2, over 5: 4, ≥ 4: 5, otherwise: 3}",
            {0: 1, 1: 2, 2: 2, 3: 3, 5: 5, 6: 4},
        ),
    ],
)
def test_a_key_finds_its_value(rules, spec, expected):
    book = table(rules, f"key: k, {spec}")
    assert {key: book.value("t", k=key) for key in expected} == approx(expected)


def test_a_key_with_no_row_and_a_hidden_row_are_errors(rules):
    assert "no row for 3" in table(rules, "key: k, rows: {1: 1, 2: 2}").error("t", k=3)
    assert "hidden" in table(rules, "key: k, rows: {up to 5: 1, up to 2: 2}").error("t", k=3)


def test_a_two_way_table_traces_four_weighted_cells(rules):
    book = table(
        rules,
        "by: rating, interpolate: notch, across: {key: k, interpolate: linear}, columns: [0, 4],"
        "rows: {AAA: [10, 30], AA: [2, 6]}",
    )
    root = book.root("t", {"rating": "AA+"}, k=1)
    assert root.value == approx(9)
    assert [(row.weight, row.value) for row in root.rows] == [
        (0.375, 10),
        (0.125, 30),
        (0.375, 2),
        (0.125, 6),
    ]


def test_the_trace_of_a_column_gives_that_column(rules):
    book = table(rules, "key: k, columns: [low, high], rows: {'US, CA': [1, 2], NO: [3, 4]}", "text")
    assert book.root("t.high", k="NO").value == 4
    assert book.value("t.low", k="CA") == 1
