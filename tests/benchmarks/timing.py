"""Times two pieces of work in turn, so that their ratio holds on a machine whose speed drifts."""

import statistics
import subprocess
import time


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*command):
    return lambda: subprocess.run(command, check=True, capture_output=True)


def medians(ours, theirs, runs):
    """Each side's seconds and their ratio, over `runs` pairs after one pair to warm up."""
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(runs + 1)][1:]
    own, other = (statistics.median(side) for side in zip(*pairs, strict=True))
    return own, other, statistics.median(own / other for own, other in pairs)


def compare(title, ours, theirs, target, runs=5):
    """For work that should take at most `target` times as long."""
    own, other, ratio = medians(ours, theirs, runs)
    verdict = "within" if ratio <= target else "OVER"
    print(f"{title}: {own:.3g} s against {other:.3g} s, ratio {ratio:.2f}, {verdict} the target of {target}")


def outpace(title, ours, theirs, target, counts=(1, 1), runs=5):
    """For work that should be `target` times faster an item. `counts` is the items that each side does."""
    own, other, ratio = medians(ours, theirs, runs)
    speed = counts[0] / counts[1] / ratio
    verdict = "meets" if speed >= target else "UNDER"
    print(
        f"{title}: {own / counts[0]:.3g} s against {other / counts[1]:.3g} s, "
        f"{speed:,.0f} times faster, {verdict} the target of {target:,}"
    )
