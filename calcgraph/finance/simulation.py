"""The loss of a pool of few obligors, who default independently once a shared default rate is known."""

import numpy as np

from calcgraph.finance.arrays import Floats

_DRAWS_AT_ONCE = 1_000_000


def simulated_outcomes(
    losses: Floats, default_rates: Floats, exposures: Floats, trials: int, seed: int
) -> Floats:
    """How likely each of `losses` is under each shared rate: (outcomes, rates). Columns add up to 1.

    `losses` rise, and are what a granular pool would lose at `default_rates`, which do not fall.
    Both are (points,), and `exposures` is (obligors,). Every rate uses the same draws.
    """
    points = len(losses)
    shares = exposures / exposures.sum()
    severity = np.divide(losses, default_rates, out=np.zeros(points), where=default_rates > 0)
    generator = np.random.default_rng(seed)
    outcomes = np.zeros((points, points))
    batch = max(_DRAWS_AT_ONCE // max(len(shares), points), 1)
    for start in range(0, trials, batch):
        count = min(batch, trials - start)
        first_default = np.searchsorted(default_rates, generator.random((count, len(shares))), side="right")
        cells = first_default + (points + 1) * np.arange(count)[:, None]
        newly = np.bincount(cells.ravel(), np.tile(shares, count), count * (points + 1))
        defaulted = np.cumsum(newly.reshape(count, points + 1)[:, :-1], axis=1, dtype=float)
        outcomes += _split(losses, np.asarray(defaulted * severity, float).T, np.ones((1, 1)))
    return outcomes / trials


def regridded(grid: Floats, losses: Floats, probabilities: Floats) -> Floats:
    """The `probabilities` of `losses`, moved to a rising `grid`. Grid and result are (points, paths)."""
    paths = max(grid.shape[1], probabilities.shape[1])
    grid, probabilities = (np.broadcast_to(each, (len(each), paths)) for each in (grid, probabilities))
    return np.hstack(
        [_split(grid[:, path], losses[None], probabilities[None, :, path]) for path in range(paths)]
    )


def _split(grid: Floats, losses: Floats, weights: Floats) -> Floats:
    """Shares each of `losses` (rows, draws) between its neighbours on the grid: (points, rows)."""
    rows, points = len(losses), len(grid)
    position = np.interp(losses, grid, np.arange(points))
    below = np.minimum(position.astype(int), points - 2)
    upper = position - below
    cells = (below + points * np.arange(rows)[:, None]).ravel()
    totals = np.bincount(cells, ((1 - upper) * weights).ravel(), rows * points)
    totals += np.bincount(cells + 1, (upper * weights).ravel(), rows * points)
    return np.asarray(totals.reshape(rows, points).T, float)
