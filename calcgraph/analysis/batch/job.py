"""What a batch does with each deal."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeAlias

from calcgraph.analysis.givens import settings_from
from calcgraph.analysis.library import Library
from calcgraph.analysis.rating import rate
from calcgraph.intake.deal import Deal

Outcome: TypeAlias = dict[str, Any]
"""`path`, and then either `deal` and `results` as `run --json` gives them, or `error`."""


@dataclass(frozen=True)
class RateDeal:
    named: tuple[str, ...]
    typed: Mapping[str, str]
    """Each `--set` value as it was typed."""
    day: date

    def __call__(self, library: Library, deal: Deal) -> Outcome:
        run = rate(library, deal, self.named, settings_from(self.typed), self.day).result
        return {"deal": run.deal, "results": [result.to_dict() for result in run.results]}
