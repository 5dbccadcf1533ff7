"""A batch of generated deals on one worker and on two, and its memory at a tenth of the deals and at all.

    bench_batch.py [COUNT [METHODOLOGY]]

The default is 1,000 deals under an invented methodology that seeks each note's break-even default rate
in three scenarios. A shipped one, such as sp-auto, takes several times as long.
"""

import filecmp
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from generated_deals import write_deals

SPEED_TARGET = 1.7
MEMORY_TARGET = 1.15

MANIFEST = """\
format: 1
id: bench
title: Invented criteria for a benchmark
effective: 2020-01-01
scale: sp
uses: [common]
notes: {rating: note_rating, break_even: break_even}
"""
RULES = """\
base_default: {title: Base-case defaults, input: rate, assumption: Invented.}
base_recovery: {title: Base-case recoveries, input: rate, assumption: Invented.}
recovery_lag: {title: Months to a recovery, input: months, assumption: Invented.}
scenario: {title: Prepayment scenarios, assumption: Invented., axis: [slow, medium, fast]}
prepayment:
  title: Prepayment rate
  assumption: Invented.
  unit: rate
  table: {by: scenario, rows: {slow: 2%, medium: 12%, fast: 24%}}
multiple:
  title: Multiple of the base case
  assumption: Invented.
  unit: multiple
  table: {by: rating, interpolate: notch, rows: {AAA: 5, AA: 4, A: 3, BBB: 2, BB: 1.5, B: 1}}
annual_default: {title: Annual default rate, assumption: Invented., unit: rate, formula: base_default}
flows:
  title: Cash flows
  assumption: Invented.
  formula: >
    pay_notes(cdr=annual_default, cpr=prepayment, recovery_rate=base_recovery, recovery_lag=recovery_lag)
is_paid:
  title: Paid in every scenario
  assumption: Invented.
  unit: flag
  formula: all(flows.paid_in_full, over=scenario)
break_even:
  title: Highest annual default rate at which the note is paid
  assumption: Invented.
  unit: rate
  solve: {vary: annual_default, while: is_paid, between: [0%, 80%], tolerance: 0.1%}
note_rating:
  title: Rating
  assumption: Invented.
  unit: rating
  formula: first(break_even >= annual_default * multiple, over=rating)
"""


def batch(root, deals, methodology, workers):
    """Seconds, the peak megabytes of all its processes together, and the CSV."""
    out = root / f"{deals}-on-{workers}.csv"
    command = [sys.executable, "-m", "calcgraph", "batch", deals, "--out", out, "--workers", str(workers)]
    command += ["--rulebook", "rules", "-m", methodology, "--as-of", "2026-12-01"]
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(command, cwd=root, stdout=subprocess.DEVNULL)
    while process.returncode is None:
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            peak = max(peak, sum(each.memory_info().rss for each in (parent, *parent.children())))
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.25)
    if process.returncode:
        sys.exit(f"the batch ended with status {process.returncode}")
    return time.perf_counter() - start, peak / 1e6, out


def main(count="1000", methodology="bench"):
    count, few = int(count), max(int(count) // 10, 2)
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        version = root / "rules/bench/2020-01-01"
        version.mkdir(parents=True)
        (version / "methodology.yaml").write_text(MANIFEST, encoding="utf-8")
        (version / "rules.yaml").write_text(RULES, encoding="utf-8")
        write_deals(root / "few", few)
        write_deals(root / "all", count)
        _, small, _ = batch(root, "few", methodology, 2)
        one, _, alone = batch(root, "all", methodology, 1)
        two, large, shared = batch(root, "all", methodology, 2)
        if not filecmp.cmp(alone, shared, shallow=False):
            sys.exit("one worker and two gave different results")
    verdict = "meets" if one / two >= SPEED_TARGET else "UNDER"
    print(
        f"batch of {count:,} deals: {one:.1f} s on one worker, {two:.1f} s on two, with the same results; "
        f"ratio {one / two:.2f}, {verdict} the target of {SPEED_TARGET}"
    )
    verdict = "within" if large / small <= MEMORY_TARGET else "OVER"
    print(
        f"peak memory on two workers: {small:.0f} MB at {few:,} deals, {large:.0f} MB at {count:,}; "
        f"ratio {large / small:.2f}, {verdict} the target of {MEMORY_TARGET}"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
