"""Time and peak memory at the usual size and at ten times it. Neither may grow faster than the size.

Each job runs in a process of its own. Imports are left out of both figures, since they would hide the growth.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path

USUAL = {"loans": 20_000, "nodes": 500, "nodes_by_command": 500, "paths": 4_096, "deals": 10}
RUNS = 3
NOISE = 1.1
"""A job that is exactly linear gives ratios on either side of 10."""

TAPE_DEAL = """\
format: 1
name: Benchmark (invented)
asset_class: auto_loan
country: US
dates: {cutoff: 2020-07-31, closing: 2020-08-15, first_payment: 2020-09-15}
pool: {tape: tape.csv}
notes: {A: {balance: %d, coupon: 2%%}, B: {balance: %d, coupon: 3%%}}
waterfall: [{interest: A}, {interest: B}, {principal: [A, B]}, {release: seller}]
inputs: {base_default: 4%%, base_recovery: 45%%, recovery_lag: 3}
"""


def loans(folder, size):
    """Rating a deal from a tape on which no two loans are alike."""
    from bench_tapes import write_csv

    import calcgraph

    if not (deal := folder / "deal.yaml").exists():
        write_csv(folder / "tape.csv", size, 0)
        deal.write_text(TAPE_DEAL % (size * 26_000, size * 3_000))
    rules = calcgraph.Rulebook()
    rules.evaluate("sp-auto", "default_multiple_range")
    return lambda: calcgraph.run(deal, "sp-auto", rulebook=rules)["sp-auto"].notes["A"]


def nodes(folder, size):
    """Reading, compiling, evaluating and tracing a chain of formulas."""
    from chain import write_chain

    from calcgraph import Rulebook

    if not (folder / "long").exists():
        write_chain(folder / "long", size)
        write_chain(folder / "short", 1)
    Rulebook(folder / "short").trace("chain", "x1", set={"x0": 1})
    return lambda: Rulebook(folder / "long").trace("chain", f"x{size}", set={"x0": 1})


def nodes_by_command(folder, size):
    """The same through `calcgraph trace`, which runs Python's garbage collector less often."""
    from calcgraph.cli import main

    def trace(rules, node):
        with Path(os.devnull).open("w") as nowhere, redirect_stdout(nowhere):
            try:
                main(["trace", "chain", node, "--set=x0=1", f"--rulebook={folder / rules}", "--json"])
            except SystemExit as end:
                assert not end.code

    nodes(folder, size)
    trace("short", "x1")
    return lambda: trace("long", f"x{size}")


def paths(folder, size):
    import six_notes

    deal, stress = six_notes.deal(), six_notes.stresses(size)
    return lambda: six_notes.by_engine(deal, *stress)


def deals(folder, size):
    """Rating generated deals one after another. bench_batch.py does the same with workers."""
    from generated_deals import write_deals

    import calcgraph

    if not (folder / "deals").exists():
        write_deals(folder / "deals", size)
    rules, files = calcgraph.Rulebook(), sorted((folder / "deals").iterdir())
    rules.evaluate("sp-auto", "default_multiple_range")
    return lambda: [calcgraph.run(file, "sp-auto", rulebook=rules)["sp-auto"].notes["A"] for file in files]


def megabytes(field):
    return int(Path("/proc/self/status").read_text().split(f"{field}:")[1].split()[0]) / 1000


def measure(job, folder, size, step):
    work = globals()[job](Path(folder), int(size))
    if step == "run":
        before, start = megabytes("VmRSS"), time.perf_counter()
        work()
        print(json.dumps([time.perf_counter() - start, megabytes("VmHWM") - before]))


def measured(job, size):
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, __file__, job, folder, str(size)]
        subprocess.run([*command, "prepare"], check=True)
        runs = [json.loads(subprocess.check_output([*command, "run"])) for _ in range(RUNS)]
    return [statistics.median(figures) for figures in zip(*runs, strict=True)]


def main(jobs):
    for job in jobs:
        size, things = USUAL[job], job.replace("_", " ")
        figures = zip(
            ("time", "memory"), ("s", "MB"), measured(job, size), measured(job, 10 * size), strict=True
        )
        for name, unit, usual, large in figures:
            verdict = "no faster" if large / usual <= 10 * NOISE else "FASTER"
            print(
                f"{name} for {size:,} and {10 * size:,} {things}: {usual:.3g} and {large:.3g} {unit}, "
                f"ratio {large / usual:.1f}, which grows {verdict} than the size"
            )


if __name__ == "__main__":
    if set(sys.argv[1:]) <= USUAL.keys():
        main(sys.argv[1:] or USUAL)
    else:
        measure(*sys.argv[1:])
