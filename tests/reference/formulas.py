"""A deal's formulas, read as Python. Only the generator's own formulas come here."""

import re
from functools import cache

FUNCTIONS = {"min": min, "max": max, "if_": lambda test, yes, no: yes if test else no}


@cache
def compiled(formula):
    text = re.sub(r"([\d.]+)%", r"(\1 / 100)", formula).replace("if(", "if_(")
    return compile(text, formula, "eval")


def evaluate(formula, names):
    return eval(compiled(formula), dict(FUNCTIONS), names) if isinstance(formula, str) else formula


def in_month(figure, month):
    """One figure, or a list by month whose last entry repeats."""
    return figure[min(month, len(figure)) - 1] if isinstance(figure, list) else figure
