import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcgraph import CalcgraphError
from calcgraph.documents.figures import read_date, read_number
from calcgraph.documents.yaml import parse_yaml
from calcgraph.language.units import Unit

BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


@pytest.mark.parametrize("word", ["NO", "on", "30/360", "1:30", "0x1F", "2026-01-01", ".nan"])
def test_yaml_traps_stay_text(word):
    assert parse_yaml(f"{word}: {word}", "f").plain() == {word: word}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "f:3: a is given twice (first on line 1)"),
        ("a: !!python/object/apply:os.getcwd []", "f:1: the YAML tag"),
        (BOMB, "expands to over"),
        ("a: " + "[" * 50_000, "nested over 40 levels"),
        ("a: &a [*a]", "refers to no anchor"),
        ("a: 1\n---\nb: 2", "f:3: the file holds a second YAML document"),
        ("a:\n\tb: 1", "indent with spaces"),
        ("a: 1\nb: x\x1b", "f:2: the text holds a control character"),
        ("a: [1, 2\nb: 3", "close the bracket"),
    ],
    ids=lambda each: each[:20],
)
def test_bad_yaml_is_refused_with_its_cause(text, message):
    with pytest.raises(CalcgraphError) as error:
        parse_yaml(text, "f")
    assert message in str(error.value)


def test_no_break_spaces_separate_like_spaces_but_stay_inside_words():
    text = "a:\xa0\n\xa0\xa0b:\xa01\xa0# why\n\xa0\xa0c:\n\xa0\xa0-\xa0x\xa0y"
    assert parse_yaml(text, "f").plain() == {"a": {"b": 1, "c": ["x\xa0y"]}}


@given(st.text(st.sampled_from("a1:-[]{},&*!|>'\"#?<% \n\t\xa0\x85\u2028"), max_size=30))
def test_any_text_is_read_or_refused_with_a_place(text):
    try:
        assert parse_yaml(text, "f").place.file == "f"
    except CalcgraphError as error:
        assert str(error).startswith("f")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_rule_file_saved_on_windows_is_the_same_rules(toy, encoding):
    before = toy.result()
    toy.rules.write_bytes(toy.rules.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert toy.result() == before


@pytest.mark.parametrize("text", ["3.5%", "3.5 %", "3,5%", "0.035", "350bp", "3.5e-2"])
def test_spellings_of_a_rate(text):
    assert read_number(parse_yaml(text, "f"), Unit.RATE, "x") == 0.035


@pytest.mark.parametrize("rate", [6.164526865652759e-153, 5e-324])
def test_a_tiny_rate_that_a_program_computed_is_a_figure(rate):
    assert read_number(parse_yaml(repr(rate), "f"), Unit.RATE, "x") == rate


def test_figures_and_dates_that_read_two_ways_are_refused():
    with pytest.raises(CalcgraphError, match="separators"):
        read_number(parse_yaml("1,250", "f"), Unit.MONEY, "x")
    with pytest.raises(CalcgraphError, match="2026-01-02 or 2026-02-01"):
        read_date(parse_yaml("01/02/2026", "f"), "x")


def test_a_stray_byte_in_utf_8_is_refused_rather_than_garbling_the_citations(toy):
    toy.rules.write_bytes(toy.rules.read_bytes().replace(b"Range of", b"Rang\xe9 of"))
    assert "rules.yaml:4: the file is UTF-8, but this line" in toy("rules", "toy").err
