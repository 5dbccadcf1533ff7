"""Files named as they would be on any machine."""

import re
from collections.abc import Callable, Iterator
from os import sep
from pathlib import Path

from calcgraph.analysis.rating import Run
from calcgraph.documents import shipped
from calcgraph.documents.text import shown_path


def portable_paths(run: Run) -> Callable[[str], str]:
    """Rewrites the run's files in a text: rules from their rulebook, and data from the deal's folder."""
    names = dict(_names(run))
    files = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pattern = re.compile(rf"(?<![\w./\\-])(?:{files})")
    return lambda text: pattern.sub(lambda match: names[match[0]], text)


def _names(run: Run) -> Iterator[tuple[str, str]]:
    deal = run.deal
    folder = Path(deal.place.file).parent
    if folder.parts:
        yield f"{shown_path(folder)}{sep}", ""
    data = [each.place.file for each in (deal, deal.pool_source, *deal.static_pools.values()) if each]
    for file in data:
        path, home = Path(file).absolute(), folder.absolute()
        is_beside = path.is_relative_to(home) and ".." not in path.relative_to(home).parts
        yield file, path.relative_to(home).as_posix() if is_beside else path.name
    nodes = (node for each in run.calculations for node in each.graph.methodology.nodes.values())
    for file in {node.place.file for node in nodes}:
        path = Path(file).absolute()
        within = "/".join(path.parts[-3:])
        is_shipped = path.is_relative_to(shipped.RULEBOOK.resolve())
        yield file, f"rulebook/{within}" if is_shipped else f"(own rulebook) {within}"
