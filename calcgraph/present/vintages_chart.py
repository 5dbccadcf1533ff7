"""A completed triangle as a chart: one curve a vintage, dashed where it is projected."""

import io
import warnings
from pathlib import Path

import numpy as np

from calcgraph.analysis.vintages import Study
from calcgraph.errors import Place, refuse
from calcgraph.present.terminal import harmless
from calcgraph.present.vintages import age_unit

_MOST_NAMED = 12


def vintages_chart(study: Study, path: Path) -> bytes:
    """PNG or SVG, as the file's name says."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in ("png", "svg"):
        raise refuse("a chart is written as PNG or SVG", "end the name with .png or .svg", Place(str(path)))

    from matplotlib import colormaps, rc_context
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, PercentFormatter

    done, ages, count = study.completion, study.completion.triangle.ages, len(study.names)
    named = set(np.linspace(0, count - 1, min(count, _MOST_NAMED)).round().astype(int).tolist())
    # A dollar sign in a vintage's name is text, not the start of a formula.
    with rc_context({"text.parse_math": False, "svg.hashsalt": "calcgraph"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(10, 6), layout="constrained")
        axes = figure.subplots()
        for at, name in enumerate(study.names):
            colour, seen = colormaps["viridis"](0.9 * at / max(count - 1, 1)), done.triangle.observed[at]
            label = harmless(name)[:30] if at in named else None
            axes.plot(ages[seen], done.rates[at, seen], color=colour, marker=".", markersize=4, label=label)
            ahead = slice(done.triangle.last[at], None)
            axes.plot(ages[ahead], done.rates[at, ahead], color=colour, linestyle="--", linewidth=1)
        axes.plot([], [], color="grey", linestyle="--", linewidth=1, label="Projected")
        axes.axhline(done.mean, color="black", linestyle=":", label=f"Mean ultimate, {done.mean:.2%}")
        title = f"{harmless(Path(study.pool.place.file).name)}: {count} vintages, {study.method} method"
        measure = study.pool.measure.replace("_", " ")
        axes.set(title=title, xlabel=f"Age in {age_unit(study)}", ylabel=f"Cumulative {measure}")
        axes.set_ylim(bottom=min(0.0, float(np.nanmin(done.rates))))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 1.2, 3, 6, 10]))
        axes.yaxis.set_major_formatter(PercentFormatter(1.0))
        axes.grid(alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
        figure.legend(loc="outside right upper", frameon=False)
        picture = io.BytesIO()
        figure.savefig(picture, format=kind, dpi=130, metadata={"Date": None} if kind == "svg" else None)
    return picture.getvalue()
