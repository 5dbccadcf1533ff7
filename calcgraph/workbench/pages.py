"""Gathers what each page shows."""

import difflib
import hashlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, partial
from urllib.parse import quote

from markupsafe import Markup

from calcgraph.analysis.editing import forms
from calcgraph.analysis.editing.contents import sections, vocabulary
from calcgraph.analysis.editing.entries import entry_of
from calcgraph.analysis.editing.new_nodes import STARTERS, starter
from calcgraph.analysis.editing.sitting import Sitting
from calcgraph.analysis.editing.working_copy import node_in
from calcgraph.analysis.impact import changes_between
from calcgraph.analysis.outline import around
from calcgraph.analysis.results import DISCLAIMER
from calcgraph.documents.text import shown_path
from calcgraph.errors import CalcgraphError, Problem
from calcgraph.graph.compiler import Graph
from calcgraph.present.graph.dot import dot
from calcgraph.present.graph.layout import svg
from calcgraph.present.pages import content_policy, fragment, render
from calcgraph.rules.coverage import read_coverage
from calcgraph.rules.nodes import Node
from calcgraph.workbench import figures
from calcgraph.workbench.desk import Desk

_PACKAGE = "calcgraph.workbench"
_STYLES, _SCRIPTS = ["workbench.css"], ["requests.js", "grid.js", "completion.js", "editor.js"]
_PICTURES: dict[str, Markup] = {}
_PICTURES_KEPT = 200


@cache
def policy() -> str:
    return content_policy(_PACKAGE, _STYLES, _SCRIPTS, served=True)


def _page(template: str, **context: object) -> str:
    return render(_PACKAGE, f"{template}.html", _STYLES, _SCRIPTS, served=True, **context)


def _address(version: str) -> str:
    return f"/m/{quote(version, safe='@')}"


def _within(desk: Desk, sitting: Sitting, template: str, **context: object) -> str:
    copy = sitting.copy
    drafts = [] if copy.is_draft else copy.library.shelf.drafts(copy.version.id)
    return _page(
        template,
        desk=desk,
        sitting=sitting,
        root=_address(sitting.name),
        view=template,
        unsaved=sitting.unsaved,
        drafts=drafts,
        effect=Markup(effect(desk, sitting)),
        **context,
    )


def effect(desk: Desk, sitting: Sitting) -> str:
    """As far as it has been worked out."""
    try:
        on_disk = sitting.copy.changed_on_disk()
    except CalcgraphError as error:
        on_disk = [str(error)]
    return fragment(
        _PACKAGE,
        "effect.html",
        desk=desk,
        sitting=sitting,
        root=_address(sitting.name),
        unsaved=sitting.unsaved,
        on_disk=on_disk,
        deals=[figures.ratings(sitting, path, deal) for path, deal in desk.chosen_first()],
        disclaimer=DISCLAIMER,
    )


def digest(sitting: Sitting, name: str) -> str:
    """Tells whether a node is still as a page had it."""
    return hashlib.sha256(sitting.copy.source(sitting.state, name).encode()).hexdigest()[:16]


def problems(found: Iterable[Problem]) -> str:
    return _page("problems", problems=found)


def home(desk: Desk) -> str:
    shelf, listed = desk.library().shelf, []
    for id in shelf.ids:
        title, publisher, in_force = id, "", None
        with suppress(CalcgraphError):  # the version's own page says what is wrong with it
            in_force = shelf.in_force(id, desk.day)
            version = in_force or shelf.version(id, shelf.names(id)[0])
            if version.is_library:
                continue
            title, publisher = version.text_of("title"), version.text_of("publisher")
        versions = [
            {
                "name": name,
                "address": _address(f"{id}@{name}"),
                "state": "draft"
                if name in shelf.drafts(id)
                else "in force" * (str(in_force) == f"{id}@{name}"),
                "unsaved": (sitting := desk.sittings.get(f"{id}@{name}")) and sitting.unsaved,
            }
            for name in shelf.names(id)
        ]
        opens = _address(str(in_force or f"{id}@{shelf.names(id)[0]}"))
        listed.append(
            {"id": id, "opens": opens, "title": title, "publisher": publisher, "versions": versions}
        )
    deals = [(deal, shown_path(path)) for path, deal in desk.deals]
    return _page("home", methodologies=listed, deals=deals, team=shown_path(desk.team))


def browse(desk: Desk, sitting: Sitting, search: str) -> str:
    return _within(desk, sitting, "browse", sections=sections(sitting.graph, search), search=search)


def _form(sitting: Sitting, node: Node) -> dict[str, object]:
    return {
        "node": node,
        "fields": forms.fields_of(node),
        "about": forms.about_fields(node),
        "typed": entry_of(node).fields,
        "grid": forms.grid_of(node),
        "names": vocabulary(sitting.graph),
    }


def node(desk: Desk, sitting: Sitting, name: str) -> str:
    graph = sitting.graph
    own = graph.rule(name).node
    gists = {part.ref: part.gist for part in read_coverage(graph.methodology)}
    return _within(
        desk,
        sitting,
        "node",
        **_form(sitting, own),
        source=sitting.copy.source(sitting.state, name),
        seen=digest(sitting, name),
        cites={ref: gists.get(ref, "") for ref, _ in own.citations()},
        uses=[graph.rules[each].node for each in graph.edges.predecessors(name)],
        users=[graph.rules[each].node for each in graph.edges.successors(name)],
        picture=_picture(graph, name, _address(sitting.name)),
        value=figures.value(sitting, *desk.deals[desk.chosen], name) if desk.deals else None,
        trial=figures.trial(sitting, *desk.deals[desk.chosen], own) if desk.deals else None,
        change=changes_between(sitting.copy.before, graph).nodes.get(name)
        if sitting.state.held(name)
        else None,
    )


def _picture(graph: Graph, name: str, root: str) -> Markup | str:
    outline, link = around(graph, name), partial("{}/node/{}".format, root)
    if (key := dot(outline, link)) not in _PICTURES:
        if len(_PICTURES) >= _PICTURES_KEPT:
            _PICTURES.clear()
        try:
            _PICTURES[key] = Markup(svg(outline, link))
        except CalcgraphError as error:
            return f"There is no picture: {error.problems[0].what}."
    return _PICTURES[key]


def new(desk: Desk, sitting: Sitting, kind: str) -> str:
    blank = node_in(starter("new", kind), "new", "")
    return _within(desk, sitting, "new", **_form(sitting, blank), kinds=list(STARTERS))


def _coverage(desk: Desk, sitting: Sitting) -> str:
    return _within(desk, sitting, "coverage", parts=read_coverage(sitting.graph.methodology))


def _deal(desk: Desk, sitting: Sitting) -> str:
    groups = figures.trials(sitting, *desk.deals[desk.chosen]) if desk.deals else {}
    return _within(desk, sitting, "deal", groups=groups)


def _changes(desk: Desk, sitting: Sitting) -> str:
    saved = sitting.copy.saved.texts
    differences = {
        file: list(difflib.unified_diff(saved.get(file, "").splitlines(), text.splitlines(), lineterm=""))[2:]
        for file, text in sitting.state.texts.items()
        if text != saved.get(file, "")
    }
    changes = changes_between(sitting.copy.before, sitting.graph)
    return _within(desk, sitting, "changes", changes=changes, differences=differences)


VIEWS = {"coverage": _coverage, "deal": _deal, "changes": _changes}
