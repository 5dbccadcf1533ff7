import html
import re
import socket

import pytest

from calcgraph.cli import serve

PATHS = ["/", "/m/toy", "/m/toy/node/toy_range", "/static/page.css", "/docs", "/nothing"]


@pytest.mark.parametrize("token", ["", "wrong", "é"])
def test_a_request_without_the_token_is_refused_whatever_it_asks_for(bench, token):
    bench.client.cookies.clear()
    for path in PATHS:
        assert bench.client.get(path, params={"token": token}).status_code == 403
    assert bench.client.post("/m/toy/effect", json={}).status_code == 403


def test_the_token_becomes_a_cookie_of_this_port_that_scripts_and_other_sites_cannot_use(bench):
    response = bench.client.get(bench.guard.address)
    assert re.fullmatch(
        r"calcgraph-8123=.{43}; HttpOnly; Path=/; SameSite=strict", response.headers["set-cookie"]
    )
    assert bench.guard.token not in response.text
    policy = response.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


def test_another_origin_or_host_is_refused_even_with_the_cookie(bench):
    for headers in [
        {"origin": "http://example.test"},
        {"origin": "http://127.0.0.1:8124"},
        {"origin": "null"},
        {"host": "example.test:8123"},
        {"host": "127.0.0.1:8124"},
        {"sec-fetch-site": "same-site"},
    ]:
        assert bench.client.get("/", headers=headers).status_code == 403
        assert bench.client.post("/m/toy/effect", json={}, headers=headers).status_code == 403


def test_no_address_leads_to_a_file(bench):
    within = [
        "..%2F..%2Fmy%20deal.yaml",
        "toy@..",
        "toy/node/..%2Frules.yaml",
        "toy/rules.yaml",
        "toy/new?kind=..",
    ]
    for path in ["/docs", "/openapi.json", *(f"/m/{each}" for each in within)]:
        assert bench.client.get(path).status_code == 404


def test_a_request_that_is_too_large_or_malformed_is_refused(bench):
    post = bench.client.post
    assert post("/m/toy/edit", json={"source": "x" * 1_000_001}).status_code == 413
    assert post("/m/toy/edit", content=iter([b"{}"])).status_code == 411
    assert post("/m/toy/edit", data={"name": "toy_limit"}).status_code == 415
    assert post("/m/toy/edit", json={"rows": 3}).status_code == 400
    assert "grid must have" in bench.edit("toy_range", rows=[["AAA"]])["problems"][0]["text"]


def listed(page):
    return re.findall(r'/node/(\w+)"', page.partition("<aside")[0])


def test_nodes_are_in_the_documents_order_and_found_by_name_title_or_paragraph(bench):
    names = listed(bench.page())
    order = ["toy_loss", "toy_in_scope", "toy_range", "toy_limit", "toy_floor"]
    assert [name for name in names if name in order] == order
    assert listed(bench.page("?q=toy_lim")) == ["toy_limit"]
    assert listed(bench.page("?q=highest+BASE")) == ["toy_limit"]
    assert listed(bench.page("?q=table+1")) == ["toy_range"]
    assert listed(bench.page("?q=para+1")) == [
        "toy_loss",
        "toy_support",
        "toy_in_scope",
        "toy_extra",
        "toy_addon",
    ]
    assert re.search(r"¶3</th><td>Servicer.*qualitative", bench.page("/coverage"), re.DOTALL)


def test_a_nodes_page_shows_its_definition_citation_neighbours_and_value(bench):
    page = bench.page("/node/toy_stressed")
    assert ">toy_loss * toy_multiple</textarea>" in page
    assert re.search(r"¶2</a> <span[^>]*>Stress<", page)
    uses, users = page.partition("<h2>Uses")[2].partition("<figure")[0].split("<h2>Used by")
    assert (listed(uses), listed(users)) == (["toy_loss", "toy_multiple"], ["toy_required"])
    assert set(listed(page.partition("<svg")[2])) == {
        "toy_stressed",
        "toy_loss",
        "toy_multiple",
        "toy_required",
    }
    assert re.search(r"<dt>AA</dt><dd>\s*8.00%", page)
    assert "toy_extra is missing" in bench.page("/node/toy_extra")


def test_what_users_wrote_stays_text_on_every_page(bench):
    text = "</textarea><img src=x>'\"&"
    bench.toy.edit(bench.toy.deal, "Invented deal", "<img src=x>")
    assert not bench.edit("toy_limit", {"title": text, "note": text})["problems"]
    for path in ("", f"?q={text}", "/node/toy_limit", "/changes", "/deal", "/new", "/node/<img src=x>"):
        assert "<img src=x" not in bench.page(path)
    assert text in html.unescape(bench.page("/node/toy_limit"))


def test_a_draft_that_is_broken_on_disk_shows_its_faults(bench):
    bench.draft("").write_text(
        "toy_limit: {title: Limit, cite: ¶1, unit: rate, value: 15}\n", encoding="utf-8"
    )
    assert "did you mean 15%" in bench.page()
    assert "toy@mine" in bench.client.get("/").text


def test_a_port_in_use_a_bad_deal_and_a_missing_extra_are_clear_errors(toy, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = toy("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert (outcome.status, "--port: cannot listen" in outcome.err, outcome.out) == (2, True, "")
    assert "there is no file" in toy("serve", "--no-browser", toy.root / "absent.yaml").err
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    assert "the workbench needs the workbench extra" in toy("serve").err
