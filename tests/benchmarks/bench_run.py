"""Whole commands, each beside importing the libraries that such a tool needs."""

import json
import sys
from pathlib import Path

from timing import compare, process

TAPE_DEAL = Path(__file__).resolve().parents[3] / "shared/deals/world-omni-tape.yaml"
EUROPEAN_DEALS = ("spanish-auto-loans", "uk-pcp-auto", "german-revolving-auto")
IMPORTS = process(sys.executable, "-c", "import pandas, scipy.optimize, networkx, jsonschema, yaml")


def calcgraph(*arguments):
    return process(sys.executable, "-m", "calcgraph", *arguments)


compare("--help", calcgraph("--help"), IMPORTS, 0.4)
compare("eval of one table", calcgraph("eval", "sp-auto", "default_multiple_range"), IMPORTS, 1)
for deal in EUROPEAN_DEALS:
    results = json.loads(calcgraph("run", deal, "--json")().stdout)["results"]
    assert sum(bool(result["notes"]) for result in results) == 4
    compare(f"four agencies on {deal}", calcgraph("run", deal), IMPORTS, 4, runs=3)
if TAPE_DEAL.is_file():
    compare("sp-auto on 7,572 loans", calcgraph("run", TAPE_DEAL, "-m", "sp-auto"), IMPORTS, 3, runs=3)
else:
    print("sp-auto on 7,572 loans: skipped, as it needs the publishers' data in ../shared")
