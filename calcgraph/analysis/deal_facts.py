"""What a deal's own sections tell the rules, so that nobody types it again as an input."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from calcgraph.errors import Place
from calcgraph.finance.arrays import Floats
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.projection import Pool
from calcgraph.finance.waterfall.ranking import senior_balances, shares_principal
from calcgraph.finance.waterfall.structure import Structure
from calcgraph.intake.deal import Deal, PoolSource


@dataclass(frozen=True, eq=False)
class Fact:
    data: float | str | bool | Floats
    """An array is (labels,)."""
    place: Place
    axis: str = ""
    labels: tuple[str, ...] = ()
    detail: str = ""


def deal_facts(deal: Deal) -> Mapping[str, Fact]:
    """The facts that the deal has, by the name of the input that takes each."""
    words = {"country": deal.country, "asset_class": deal.asset_class, "currency": deal.currency}
    facts = {name: Fact(word, deal.document[name].at) for name, word in words.items() if word}
    if deal.pool and deal.pool_source:
        facts.update(_pool_facts(deal.pool, deal.pool_source))
    if deal.structure:
        facts.update(_structure_facts(deal.structure, deal))
    return facts


def _pool_facts(pool: Pool, source: PoolSource) -> Iterator[tuple[str, Fact]]:
    def detail(name: str) -> str:
        return f"{source.columns[name]}, {source.summary}" if name in source.columns else source.summary

    yield "pool_balance", Fact(pool.initial_balance, source.place, detail=detail("balance"))
    if not isinstance(pool, Lines):
        return
    yield "longest_remaining_term", Fact(float(pool.months), source.place, detail=detail("remaining_term"))
    labels = tuple(map(str, range(1, len(pool.balance) + 1)))
    for name in ("balance", "rate", "remaining_term", "age", "balloon"):
        absent = source.columns and name not in source.columns
        about = f"the tape gives no {name}, so it is taken as 0" if absent else detail(name)
        yield f"loan_{name}", Fact(getattr(pool, name), source.place, "loan", labels, about)


def _structure_facts(structure: Structure, deal: Deal) -> Iterator[tuple[str, Fact]]:
    notes, reserve = structure.notes, structure.reserve
    at_notes, at_waterfall = deal.document["notes"].at, deal.document["waterfall"].at

    def by_note(figures: list[float], place: Place, detail: str = "") -> Fact:
        return Fact(np.array(figures), place, "note", structure.note_names, detail)

    yield "note_balance", by_note([note.balance for note in notes], at_notes)
    yield "note_coupon", by_note([note.coupon for note in notes], at_notes)
    ranking = "the note and all whose interest is paid ahead of it or with it"
    yield "note_senior_balance", by_note(senior_balances(structure), at_waterfall, ranking)
    sharing = "whether a step can repay a note while a more senior one is outstanding"
    yield "pro_rata_principal", Fact(shares_principal(structure), at_waterfall, detail=sharing)
    absent = "" if reserve.place else "the deal has no reserve"
    yield "reserve_balance", Fact(reserve.initial, reserve.place or at_waterfall, detail=absent)
