"""A table file as named columns with line numbers, and readers that give a column its type.

    grid = read_grid(path, ["period", "interest", "principal"])
    grid.require("period", "interest", "principal")
    periods, interest = read_months(grid, "period"), read_numbers(grid, "interest")

The readers need only a `Grid`, so another file format needs only a function that builds one.
"""

from calcgraph.intake.tape.grid.cells import Grid, SetAside, Texts
from calcgraph.intake.tape.grid.delimited import read_grid
from calcgraph.intake.tape.grid.months import read_months
from calcgraph.intake.tape.grid.numbers import read_numbers, read_rates

__all__ = ["Grid", "SetAside", "Texts", "read_grid", "read_months", "read_numbers", "read_rates"]
