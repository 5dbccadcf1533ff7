"""What a page may ask for. Each answer brings the effect as it then stands."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeAlias

from pydantic import BaseModel

from calcgraph.analysis.editing.entries import FORM, Entry, entry_of
from calcgraph.analysis.editing.sitting import Sitting
from calcgraph.analysis.editing.working_copy import UNSAVED, InvalidEdit
from calcgraph.documents.text import shown_path
from calcgraph.errors import CalcgraphError, Problem, refuse
from calcgraph.workbench import pages
from calcgraph.workbench.desk import Desk

_SECONDS_AT_A_TIME = 0.15
"""Work on the effect stops this often, to show what it has and to let an edit in."""

_MOST_PROBLEMS = 50

_Answer: TypeAlias = dict[str, Any]


class Asked(BaseModel):
    revision: int = 0
    """That of the unsaved edits that the page shows."""
    name: str = ""
    seen: str = ""
    """The digest of the node as the page last had it."""
    kind: str = ""
    fields: dict[str, str] = {}
    rows: list[list[str]] | None = None
    source: str | None = None
    draft: str = ""
    deal: int = 0
    value: str = ""


def answer(desk: Desk, sitting: Sitting, action: str, asked: Asked) -> _Answer:
    found: _Answer = {"problems": [], "notices": [], "done": False}
    try:
        if action in _ON_ALL_EDITS and asked.revision != sitting.revision:
            fix = "look over the changes as they are now listed, and try again"
            raise refuse("the rules were changed in another tab, so nothing was done", fix)
        found |= ACTIONS[action](desk, sitting, asked) or {}
    except CalcgraphError as error:
        fields = error.fields if isinstance(error, InvalidEdit) else {}
        found["problems"] = [
            _described(each, fields.get(each, "")) for each in error.problems[:_MOST_PROBLEMS]
        ]
    state = {"revision": sitting.revision, "unsaved": len(sitting.unsaved), "undoable": bool(sitting.history)}
    nodes = {"nodes": list(sitting.graph.rules)} if action in (*_ON_ALL_EDITS, "try") else {}
    return found | state | nodes | {"effect": pages.effect(desk, sitting)}


def _described(problem: Problem, field: str) -> _Answer:
    """With the line at fault, in three parts: before the fault, the fault, and after it."""
    place, line = problem.place, []
    text = "; ".join(filter(None, (problem.what, problem.fix))) + "." * (not problem.fix.endswith("?"))
    if place and place.line and place.text:
        end = place.column + place.width
        line = [place.text[: place.column].lstrip(), place.text[place.column : end], place.text[end:]]
    if place and not field and not place.file.startswith(("--set", FORM, UNSAVED)):
        text = f"{place}: {text}"
    return {"text": text, "field": field, "line": line}


def _effect(desk: Desk, sitting: Sitting, asked: Asked) -> _Answer:
    desk.refresh_deals()  # a tab asks for this when its reader comes back from another program
    return {"done": sitting.work(desk.chosen_first(), _SECONDS_AT_A_TIME)}


def _edit(desk: Desk, sitting: Sitting, asked: Asked) -> _Answer:
    name = asked.name
    if not asked.kind and asked.seen != (seen := pages.digest(sitting, name)):
        problem = Problem(f"{name} was changed elsewhere since this page was opened, so this is not applied")
        return {"problems": [_described(problem, "")], "clash": seen}
    notices = sitting.edit(name, Entry(asked.fields, asked.rows, asked.source), asked.kind)
    sitting.work(desk.chosen_first(), 0)
    node = sitting.graph.rule(name).node
    return {
        "notices": notices,
        "seen": pages.digest(sitting, name),
        "entry": asdict(entry_of(node)) | {"source": sitting.copy.source(sitting.state, name)},
    }


def _try(desk: Desk, sitting: Sitting, asked: Asked) -> None:
    if not 0 <= asked.deal < len(desk.deals):
        raise refuse("there is no such deal", "name deals after `calcgraph serve`")
    path = desk.deals[asked.deal][0]
    if not asked.name:
        sitting.tried.pop(path, None)
    elif asked.kind in ("position", "value") and asked.value.strip():
        figure = asked.value if asked.value.lstrip().startswith(("{", "[")) else json.dumps(asked.value)
        sitting.attempt(path, asked.name, f"{{{asked.kind}: {figure}, reason: Tried in the workbench}}")
    else:
        sitting.attempt(path, asked.name, asked.value)
    desk.chosen = asked.deal
    sitting.work(desk.chosen_first(), 0)


def _save(desk: Desk, sitting: Sitting, asked: Asked) -> _Answer:
    if not sitting.unsaved:
        raise refuse("there is nothing to save", "edit a node first")
    if not (draft := asked.draft.strip()):
        raise refuse("the draft has no name", "type one, such as tighter-multiples")
    desk.save(sitting, draft)
    return {"version": sitting.name, "notices": [f"Saved in {shown_path(sitting.copy.folder)}."]}


def _merge(desk: Desk, sitting: Sitting, asked: Asked) -> _Answer:
    clashes = sitting.reload(keep_edits=True)
    return {"notices": ["The files were read again, and your edits lie on top, not yet saved.", *clashes]}


def _discard(desk: Desk, sitting: Sitting, asked: Asked) -> None:
    sitting.reload(keep_edits=False)


_ON_ALL_EDITS: dict[str, Callable[[Desk, Sitting, Asked], _Answer | None]] = {
    "save": _save,
    "undo": lambda desk, sitting, asked: sitting.undo(),
    "revert": lambda desk, sitting, asked: sitting.revert(asked.name),
    "withdraw": lambda desk, sitting, asked: sitting.withdraw(asked.name),
    "merge": _merge,
    "discard": _discard,
}
ACTIONS = {"effect": _effect, "edit": _edit, "try": _try, **_ON_ALL_EDITS}
