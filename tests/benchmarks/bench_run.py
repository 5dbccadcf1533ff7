"""A whole `calcgraph run` on a real tape, beside importing the libraries that such a tool needs."""

import sys
from pathlib import Path

from timing import compare, process

DEAL = Path(__file__).resolve().parents[3] / "shared/deals/world-omni-tape.yaml"
IMPORTS = "import pandas, scipy.optimize, networkx, jsonschema, yaml"

if DEAL.is_file():
    run = process(sys.executable, "-m", "calcgraph", "run", DEAL, "-m", "sp-auto")
    compare("run on 7,572 loans, against the imports", run, process(sys.executable, "-c", IMPORTS), 3)
else:
    print("run on 7,572 loans: skipped, as it needs the publishers' data in ../shared")
