import numpy as np
import pytest
from scipy import stats

from calcgraph.finance.simulation import regridded, simulated_outcomes

GRID = np.linspace(0, 1, 11)


def test_equal_obligors_default_binomially():
    outcomes = simulated_outcomes(GRID, GRID, np.ones(10), trials=40_000, seed=1)
    assert outcomes == pytest.approx(stats.binom.pmf(np.arange(11)[:, None], 10, GRID), abs=0.01)


def test_a_large_obligor_defaults_whole():
    outcomes = simulated_outcomes(GRID, GRID, np.array([9.0, 1.0]), trials=40_000, seed=1)
    assert outcomes[[0, 1, 9, 10], 2] == pytest.approx([0.64, 0.16, 0.16, 0.04], abs=0.01)


def test_moving_to_another_grid_keeps_the_mean():
    grid = np.array([[-0.1], [0.25], [1.0]])
    moved = regridded(grid, GRID, np.full((11, 1), 1 / 11))
    assert (moved.sum(), (moved * grid).sum()) == pytest.approx((1, 0.5))
