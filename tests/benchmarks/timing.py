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


def compare(title, ours, theirs, target, runs=5):
    """Prints the median ratio of `runs` pairs, after one pair to warm up."""
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(runs + 1)][1:]
    ratio = statistics.median(own / other for own, other in pairs)
    own, other = (statistics.median(side) for side in zip(*pairs, strict=True))
    verdict = "within" if ratio <= target else "OVER"
    print(f"{title}: {own:.3f} s against {other:.3f} s, ratio {ratio:.2f}, {verdict} the target of {target}")
