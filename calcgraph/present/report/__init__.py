"""The auditor's report: one HTML file in which every number opens, down to its paragraph."""

from calcgraph import __version__
from calcgraph.analysis.rating import Run
from calcgraph.analysis.results import DISCLAIMER
from calcgraph.present.pages import render
from calcgraph.present.report.chapters import chapters_of, comparison_table
from calcgraph.present.report.definitions import written
from calcgraph.present.report.sources import portable_paths
from calcgraph.present.report.trail_data import trail_data
from calcgraph.present.side_by_side import heading

__all__ = ["report_html"]


def report_html(run: Run) -> str:
    """The same run gives the same text, wherever its files lie."""
    chapters, portable = chapters_of(run), portable_paths(run)
    rated = [chapter for chapter in chapters if chapter.result.notes]
    return render(
        __name__,
        "report.html",
        styles=["report.css"],
        scripts=["trail.js", "views.js", "panel.js"],
        run=run,
        chapters=chapters,
        rated=rated,
        notes=list(dict.fromkeys(note for chapter in rated for note in chapter.result.notes)),
        comparison=comparison_table([chapter for chapter in chapters if chapter.result.comparison]),
        trail_data=trail_data(chapters, portable),
        portable=portable,
        heading=heading,
        written=written,
        disclaimer=DISCLAIMER,
        program_version=__version__,
    )
