"""A run's charts, as SVG that a page can hold inline."""

from calcgraph.analysis.exhibits import Exhibits
from calcgraph.present.charts.chart import Chart

__all__ = ["Chart", "charts_of"]


def charts_of(exhibits: Exhibits) -> list[Chart]:
    return []
