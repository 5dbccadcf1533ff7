"""A finished chart."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Chart:
    """All but `svg` is plain text, to be escaped."""

    key: str
    """Its kind, as `paydown`. With `methodology`, it tells a run's charts apart."""
    methodology: str
    """An id, or "" for the deal's own."""
    title: str
    caption: str
    svg: str
    """One `<svg>` element with a `viewBox`, `role="img"` and a label, on a white ground.

    It has no id, link, script, `<style>` or `style` attribute, so a page may hold it any number of
    times under any Content-Security-Policy.
    """
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """The figures as people read them. The first cell names the row."""
