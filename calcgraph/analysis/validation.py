"""Finds every fault in the rulebook and in deal files, without rating anything."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from calcgraph.analysis.calculation import check_deal
from calcgraph.analysis.examples import prepared, read_examples
from calcgraph.analysis.library import Library
from calcgraph.analysis.rating import traits_of
from calcgraph.documents.shipped import deal_path
from calcgraph.errors import CalcgraphError, Problem, Problems
from calcgraph.intake.deal import read_deal
from calcgraph.rules.coverage import citation_problems
from calcgraph.rules.methodology import load_methodology
from calcgraph.rules.scope import applicable
from calcgraph.rules.versions import Version


@dataclass(frozen=True)
class Validation:
    checked: tuple[str, ...]
    """Each version and deal that has no fault."""
    problems: tuple[Problem, ...]
    warnings: tuple[str, ...]


def validate(library: Library, deals: Sequence[str], day: date) -> Validation:
    problems = Problems()
    checked: list[str] = []
    warnings: list[str] = []
    for id in library.shelf.ids:
        for name in library.shelf.names(id):
            with problems.gather():
                _check_version(library, library.shelf.version(id, name))
                checked.append(f"{id}@{name}")
    for path in deals:
        with problems.gather():
            warnings += _check_deal_file(library, path, day)
            checked.append(path)
    try:
        problems.raise_any()
    except CalcgraphError as error:
        return Validation(tuple(checked), error.problems, tuple(warnings))
    return Validation(tuple(checked), (), tuple(warnings))


def _check_version(library: Library, version: Version) -> None:
    problems = Problems()
    with problems.gather():
        graph = library.compiled(version)
        for example in read_examples(graph):
            with problems.gather():
                prepared(graph, example)
    with problems.gather():
        problems.found.extend(citation_problems(load_methodology(library.shelf, version)))
    problems.raise_any()


def _check_deal_file(library: Library, path: str, day: date) -> tuple[str, ...]:
    deal = read_deal(deal_path(Path(path)))
    versions, _ = applicable(library.shelf, traits_of(deal, {}), day)
    versions += [
        library.shelf.in_force(id, day) or library.shelf.version(id, library.shelf.names(id)[-1])
        for id in deal.methodologies
        if id in library.shelf.ids
    ]
    problems, graphs = Problems(), {}
    for version in versions:
        with problems.gather():
            graphs[str(version)] = library.compiled(version)
    with problems.gather():
        check_deal(library, deal, list(graphs.values()))
    problems.raise_any()
    return deal.warnings
