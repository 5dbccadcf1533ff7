"""Reads a deal's `waterfall`, and checks that it pays everyone and strands no cash."""

from collections.abc import Collection, Sequence

from calcgraph.documents.yaml import Item
from calcgraph.errors import closest, suggest
from calcgraph.finance.waterfall.structure import Kind, Note, Step
from calcgraph.intake.deal.fields import Fields, listed, named
from calcgraph.intake.deal.formulas import read_amount, read_condition

_PAYEE_SECTIONS = {Kind.FEE: "fees", Kind.INTEREST: "notes", Kind.PRINCIPAL: "notes"}


def read_waterfall(document: Item, notes: Sequence[Note], fields: Fields) -> tuple[Step, ...]:
    read = [_step(item, document, fields) for item in listed(document["waterfall"])]
    steps = tuple(step for step in read if step)
    # With a step unread, whatever it pays would be reported as never paid.
    if steps and len(steps) == len(read):
        _check_all_paid(steps, document, notes, fields)
        _check_release(steps, fields)
        _check_reserve(steps, document, fields)
    return steps


def _step(item: Item, document: Item, fields: Fields) -> Step | None:
    kinds = [kind for kind in Kind if kind in item.entries]
    if len(kinds) > 1:
        fields.problems.add(f"this step has {' and '.join(kinds)}", "make a step of each", item.place)
    elif not kinds and isinstance(item.value, dict) and not any(closest(key, Kind) for key in item.value):
        fields.problems.add("this step pays nothing", f"add one of {', '.join(Kind)}", item.place)
    if len(kinds) != 1:
        return None
    kind, notes = kinds[0], named(document.get("notes"))
    if section := _PAYEE_SECTIONS.get(kind):
        payees = _payees(item[kind], section, named(document.get(section)), fields)
    else:
        payees = (item.text_of(kind),)
        for key in ("draw", "split"):
            if key in item.entries:
                fields.problems.add(f"a {kind} step cannot have {key}", "remove it", item[key].at)
    if item.get("draw") and not document.get("reserve"):
        fix = "add `reserve:` to the deal, or remove the draw"
        fields.problems.add("this step draws on a reserve that the deal lacks", fix, item["draw"].at)
    split = item.text_of("split", "sequential" if kind == Kind.PRINCIPAL else "pro_rata")
    terms = [f"{key}: {item.text_of(key)}" for key in ("split", "amount", "when", "draw") if item.get(key)]
    return Step(
        kind,
        payees,
        amount=read_amount(item, "amount", notes, fields),
        when=read_condition(item, "when", notes, fields),
        draws_reserve="draw" in item.entries,
        pro_rata=split == "pro_rata",
        place=item[kind].at,
        text="; ".join([f"{kind}: {', '.join(payees)}", *terms]),
    )


def _payees(item: Item, section: str, known: Collection[str], fields: Fields) -> tuple[str, ...]:
    names: list[str] = []
    for member in item.members:
        name = member.text.strip()
        if name in names:
            fields.problems.add(f"{name} is listed twice in this step", "remove one", member.place)
        elif name in known:
            names.append(name)
        else:
            fix = suggest(name, known, f"add it under `{section}:`")
            if "," in name:
                fix = f"write a list in brackets: [{name}]"
            fields.problems.add(f"there is no {section.removesuffix('s')} {name}", fix, member.place)
    return tuple(names)


def _check_all_paid(steps: Sequence[Step], document: Item, notes: Sequence[Note], fields: Fields) -> None:
    paid = {(step.kind, name) for step in steps if step.when is not False for name in step.payees}
    for note in notes:
        owed = [Kind.INTEREST, Kind.PRINCIPAL] if note.coupon > 0 else [Kind.PRINCIPAL]
        if never := [kind for kind in owed if (kind, note.name) not in paid]:
            what = f"the waterfall never pays {' or '.join(never)} to note {note.name}"
            fix = "add " + " and ".join(f"`- {kind}: {note.name}`" for kind in never)
            fields.problems.add(what, fix, note.place)
    for name, fee in named(document.get("fees")).items():
        if (Kind.FEE, name) not in paid:
            fields.problems.add(f"the waterfall never pays the fee {name}", f"add `- fee: {name}`", fee.at)


def _check_release(steps: Sequence[Step], fields: Fields) -> None:
    final = next((step for step in steps if step.kind == Kind.RELEASE and step.is_unlimited), None)
    if final is None:
        fix = "end it with `- release: seller`, with no amount or when"
        fields.problems.add("the waterfall does not release the cash that is left", fix, steps[-1].place)
    elif final is not steps[-1]:
        fix = "move it to the end, or give it an amount or a when"
        fields.problems.add("this release leaves no cash for the steps after it", fix, final.place)


def _check_reserve(steps: Sequence[Step], document: Item, fields: Fields) -> None:
    reserve = document.get("reserve")
    fills = [step for step in steps if step.kind == Kind.RESERVE]
    if reserve is None:
        for step in fills:
            fix = "add `reserve:` to the deal, or remove the step"
            fields.problems.add("this step fills a reserve that the deal lacks", fix, step.place)
        return
    if reserve.get("target") and not fills:
        fields.warn("no step fills the reserve, so its target has no effect", reserve["target"].at)
    if not any(step.draws_reserve for step in steps):
        fields.warn("no step has `draw: reserve`, so the reserve pays only matured notes", reserve.at)
    for step in steps:
        if step.kind == Kind.PRINCIPAL and step.draws_reserve and step.is_unlimited and step.place:
            fields.warn("this step has no amount, so it spends the reserve on principal at once", step.place)
