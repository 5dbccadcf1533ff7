import shutil

import pytest

from calcgraph.documents import shipped

HARSHER = "toy_stressed: {title: Harsher, cite: ¶2, unit: rate, formula: 1.5 * toy_loss * toy_multiple}"
EXTENDS = "{format: 1, extends: 2020-01-01}"
USUAL, LOWER = ["AAA", "A+", None], ["AA", "BBB", None]
"""The harsher rule asks for 12% at AA, 7% at BBB+ and 6% at BBB."""


@pytest.fixture
def toy(toy):
    toy.edit(toy.deal, "A: 12%, B: 7%", "A: 12.1%, B: 6.8%")
    return toy


def test_as_of_picks_the_version_in_force(toy):
    toy.add("toy/2023-06-01", methodology=EXTENDS, change=HARSHER)
    assert toy.ratings("--as-of", "2023-05-31") == USUAL
    assert toy.ratings("--as-of", "2023-06-01") == LOWER
    early = toy("run", toy.deal, "-m", "toy", "--as-of", "2019-12-31")
    assert (early.status, "no version of toy was in force" in early.err) == (2, True)


def test_a_draft_runs_only_when_named(toy):
    toy.add("toy/harsh", methodology=EXTENDS, change=HARSHER)
    assert toy.ratings() == USUAL
    assert toy.ratings(named="toy@harsh") == LOWER
    assert toy.result()["content_hash"] != toy.result(named="toy@harsh")["content_hash"]


def test_drafts_that_extend_each_other_are_refused(toy):
    toy.add("toy/one", methodology="{format: 1, extends: two}")
    toy.add("toy/two", methodology="{format: 1, extends: one}")
    assert "toy@one → toy@two → toy@one" in toy("rules", "toy@one").err


def test_an_overlay_of_one_node_replaces_it(toy, cli, tmp_path):
    toy.add("toy/2020-01-01", tmp_path / "over", mine=HARSHER)
    run = cli("run", toy.deal, "--json", "--rulebook", toy.rulebook, "--rulebook", tmp_path / "over").json
    assert [note["rating"] for note in run["results"][0]["notes"].values()] == LOWER


def test_a_whole_copy_with_other_comments_and_file_names_has_the_same_hash(toy, tmp_path):
    before = toy.result()["content_hash"]
    shutil.copytree(toy.rulebook, shipped.RULEBOOK, dirs_exist_ok=True)
    toy.edit(toy.rules, "toy_range:", "# A comment\n\ntoy_range:")
    toy.rules.rename(toy.folder / "methodology-rules.yml")
    assert toy.result()["content_hash"] == before
    shutil.rmtree(shipped.RULEBOOK / "toy")
    assert toy.result()["content_hash"] == before


def test_a_rule_file_outside_a_version_s_folder_is_not_ignored(toy):
    toy.add("toy", change=HARSHER)
    outcome = toy("run", toy.deal)
    assert (outcome.status, "change.yaml: this file is in no version's folder" in outcome.err) == (2, True)


def test_check_notices_a_draft_that_misspells_the_node_it_changes(toy):
    toy.add("toy/harsh", methodology=EXTENDS, change=HARSHER.replace("toy_stressed", "toy_stresed"))
    (warning,) = toy.checked()["warnings"]
    assert "change.yaml:1: nothing uses toy_stresed; did you mean to replace toy_stressed?" in warning


def test_a_library_lends_its_nodes_and_counts_in_the_hash(toy):
    manifest = "{format: 1, id: lent, title: Lent, effective: 2020-01-01, library: true}"
    toy.add(
        "lent/2020-01-01", methodology=manifest, rules="extra: {title: X, source: Y, unit: number, value: 1}"
    )
    toy.edit(toy.manifest, "scale: sp", "scale: sp\nuses: lent")
    toy.edit(toy.rules, "formula: toy_loss *", "formula: extra * toy_loss *")
    before = toy.result()["content_hash"]
    toy.edit(toy.rulebook / "lent/2020-01-01/rules.yaml", "value: 1", "value: 1.5")
    assert toy.ratings() == LOWER
    assert toy.result()["content_hash"] != before
    assert "is a library" in toy("run", toy.deal, "-m", "lent").err


@pytest.mark.parametrize(
    ("country", "day", "ids"),
    [("NO", "2023-12-31", ["toy"]), ("NO", "2024-01-01", ["rival"]), ("IS", "2024-01-01", ["rival", "toy"])],
)
def test_a_methodology_is_superseded_only_for_the_deals_and_days_named(toy, country, day, ids):
    toy.add_rival("supersedes: [{methodology: toy, for: {country: NO}}]")
    toy.edit(toy.deal, "NO", country)
    run = toy("run", toy.deal, "--as-of", day, "--json").json
    assert [result["methodology"] for result in run["results"]] == ids
    assert len(run["passed_over"]) == 2 - len(ids)


def test_a_superseded_methodology_runs_when_named_and_says_so(toy):
    toy.add_rival("supersedes: toy")
    assert toy.result()["warnings"] == [
        "This methodology was superseded for this deal by rival on 2024-01-01."
    ]


def test_a_deal_out_of_scope_is_refused_with_the_paragraph(toy):
    toy.edit(toy.deal, "NO", "DE")
    outcome = toy("run", toy.deal, "-m", "toy")
    assert (outcome.status, "toy does not cover country DE (¶1)" in outcome.err) == (2, True)


def test_a_citation_of_the_scope_counts_in_coverage_and_is_checked(toy):
    toy.edit(toy.folder / "methodology.yaml", "para 1", "para 9")
    assert "cites ¶9, which coverage.yaml lacks" in toy("check").err
    toy.edit(toy.folder / "coverage.yaml", "¶3:", "¶9: {gist: The scope}\n¶3:")
    items = {item["ref"]: item for item in toy("coverage", "toy", "--json").json["items"]}
    assert items["¶9"]["status"] == "encoded"


def test_the_hash_tells_a_quoted_text_from_the_node_of_that_name(toy):
    def grade_and_hash(then):
        (toy.folder / "grades.yaml").write_text(
            "prime: {title: A word, cite: ¶1, unit: text, value: other}\n"
            f"grade: {{title: A grade, cite: ¶1, unit: text, cases: [{{when: 1 > 0, then: {then}}}]}}\n",
            encoding="utf-8",
        )
        return toy("eval", "toy", "grade", "--json").json["values"]["grade"], toy.result()["content_hash"]

    (named, one), (quoted, other) = grade_and_hash("prime"), grade_and_hash('"prime"')
    assert (named, quoted) == ("other", "prime")
    assert one != other


def test_a_broken_draft_that_is_not_named_stops_no_run(toy):
    before = toy.ratings()
    (draft := toy.rulebook / "toy/unfinished").mkdir()
    (draft / "methodology.yaml").write_text("format: 1\nextends: [\n", encoding="utf-8")
    assert toy.ratings() == before
    assert "unfinished/methodology.yaml" in toy("check").err
