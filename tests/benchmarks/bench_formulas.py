"""200 chained formulas, through the Python API, beside zen-engine with its trace on.

Both have their rules compiled already. zen-engine builds each trace as it goes; ours is read from the
evaluation when it is asked for, and the time of that for one case is printed too.
"""

import json
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import zen
from chain import FORMULA, write_chain
from timing import compare, outpace

from calcgraph import Rulebook

LENGTH, CASES = 200, 10_000
ZEN_CASES = 200
"""zen-engine takes one case at a time, so its time for a case does not depend on how many there are."""
LAST = f"x{LENGTH}"


def zen_decision(groups):
    """Each group of formulas is one node of its graph."""

    def expression(at, group):
        before = f"x{at - 1}" if at == group[0] else f"$.x{at - 1}"
        formula = FORMULA.format(before).replace("(", "([").replace(")", "])")
        return {"id": f"x{at}", "key": f"x{at}", "value": formula}

    steps = [
        {"type": "expressionNode", "content": {"expressions": [expression(at, group) for at in group]}}
        for group in groups
    ]
    nodes = [{"type": "inputNode"}, *steps, {"type": "outputNode"}]
    nodes = [{"id": str(at), "name": str(at), **node} for at, node in enumerate(nodes)]
    edges = [{"id": f"to {b['id']}", "sourceId": a["id"], "targetId": b["id"]} for a, b in pairwise(nodes)]
    decision = zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))
    return lambda starts: [decision.evaluate({"x0": x}, {"trace": True})["result"][LAST] for x in starts]


def main(rules):
    def ours(starts):
        return rules.evaluate("chain", LAST, set={"x0": starts})[LAST]

    def traced():
        return rules.trace("chain", LAST, set={"x0": 0.1})

    starts = np.random.default_rng(1).uniform(0, 1, CASES).round(6).tolist()
    few, links = starts[:ZEN_CASES], range(1, LENGTH + 1)
    assert len(traced().steps) == LENGTH + 1
    for layout, groups in (("a node a formula", [[at] for at in links]), ("all in one node", [links])):
        theirs, beside = zen_decision(groups), f"beside zen-engine with {layout}"
        np.testing.assert_allclose([*ours(starts).values()][:ZEN_CASES], theirs(few), rtol=1e-12)
        np.testing.assert_allclose(ours(0.1), theirs([0.1]), rtol=1e-12)
        many = (lambda: ours(starts), lambda theirs=theirs: theirs(few))
        outpace(f"a case of {CASES:,}, {beside}", *many, 100, counts=(CASES, ZEN_CASES))
        compare(f"one case, {beside}", lambda: ours(0.1), lambda theirs=theirs: theirs([0.1]), 1, runs=101)
        compare(
            f"one case with its trace built, {beside}",
            traced,
            lambda theirs=theirs: theirs([0.1]),
            1,
            runs=31,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write_chain(Path(folder), LENGTH)
        main(Rulebook(folder))
