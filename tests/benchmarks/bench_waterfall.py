"""4,096 paths of a 6-note, 84-month deal: the engine beside three peers that give the same numbers."""

from functools import partial

import numpy as np
from peers import modelx_cells, numba_loop, numpy_loop
from six_notes import COLUMNS, by_engine, deal, stresses
from timing import compare, outpace

PATHS = 4096
MODELX_PATHS = 16
"""modelx takes one path at a time, so its time for a path does not depend on how many there are."""


def check(ours, theirs):
    for name, own, other in zip(COLUMNS, ours, theirs, strict=True):
        np.testing.assert_allclose(own[:, : other.shape[1]], other, rtol=0, atol=1e-8, err_msg=name)


def main():
    stress = stresses(PATHS)
    engine = partial(by_engine, deal(), *stress)
    for name, peer, target in (("NumPy", numpy_loop, 2), ("numba", numba_loop, 3)):
        check(engine(), peer.run(*stress))
        compare(f"{PATHS:,} paths, beside a {name} loop", engine, partial(peer.run, *stress), target, runs=15)
    cells = partial(modelx_cells.run, *(rates[:MODELX_PATHS] for rates in stress))
    check(engine(), cells())
    outpace("a path, beside modelx", engine, cells, 5_000, counts=(PATHS, MODELX_PATHS))


if __name__ == "__main__":
    main()
