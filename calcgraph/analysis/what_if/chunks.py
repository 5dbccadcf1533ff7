"""How many variants fit in one evaluation. Rules differ a thousandfold, so a first few are weighed."""

import gc
import tracemalloc
from collections.abc import Iterator
from contextlib import contextmanager

_MEMORY = 600_000_000
"""Bytes to aim for."""
_WIDTHS = {True: (8, 256), False: (256, 4096)}
"""How many variants are weighed, and the most in one evaluation, with cash flows and without."""


class Chunks:
    """A width is kept for each set of nodes varied, since it is what depends on them that takes room."""

    def __init__(self, has_cash_flows: bool) -> None:
        self._first, self._most = _WIDTHS[has_cash_flows]
        self._has_cash_flows = has_cash_flows
        self._widths: dict[frozenset[str], int] = {}

    def width(self, varied: frozenset[str]) -> int:
        return self._widths.get(varied, self._first)

    def forget(self, varied: frozenset[str]) -> None:
        """After an evaluation that did not run to its end, and so was light."""
        self._widths.pop(varied, None)

    @contextmanager
    def evaluating(self, varied: frozenset[str], more_follow: bool) -> Iterator[None]:
        """Weighing slows an evaluation, so it is done only where there is a use for it."""
        weighs = more_follow and varied not in self._widths and not tracemalloc.is_tracing()
        if weighs:
            tracemalloc.start()
        try:
            yield
            if weighs:
                fitting = _MEMORY * self._first // max(tracemalloc.get_traced_memory()[1], 1)
                # A power of two, so that a few bytes more or less change nothing.
                self._widths[varied] = min(1 << max(fitting, 2).bit_length() - 1, self._most)
        finally:
            if weighs:
                tracemalloc.stop()
        if self._has_cash_flows or more_follow:
            # An evaluation and its frames form cycles, and arrays are too few to set off the collector.
            gc.collect(1)
