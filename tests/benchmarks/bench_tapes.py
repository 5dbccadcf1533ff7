"""Large tapes against the bare parsers. Run: python tests/benchmarks/bench_tapes.py [SCALE] [xml|csv]

A scale of 1, the default, makes 300 MB of XML and a million loans of CSV. The loans are invented.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from lxml import etree
from timing import compare

from calcgraph.intake.tape import read_tape

NAMESPACE = "http://www.sec.gov/edgar/document/absee/autoloan/assetdata"
UNREAD = 48
"""Columns that no tape needs, which bring a loan to the width of a real one."""
BLOCK = 10_000
MEMORY_MB = 500
FIRST_READ = """
import sys, time, pathlib, pandas
from calcgraph.intake.tape import read_tape
path, start = pathlib.Path(sys.argv[1]), time.perf_counter()
pandas.read_csv(path, usecols=sys.argv[2:]) if sys.argv[2:] else read_tape(path)
print(time.perf_counter() - start)
"""
# The child's own high-water mark: getrusage would also count what the parent held at the fork.
PEAK = """
import sys, pathlib
from calcgraph.intake.tape import read_tape
read_tape(pathlib.Path(sys.argv[1]))
print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
"""


def loans(first, count):
    random = np.random.default_rng(first)
    balance, rate = random.uniform(2e3, 6e4, count).round(2), random.uniform(0.01, 0.2, count).round(4)
    remaining = random.integers(6, 60, count)
    return pd.DataFrame(
        {
            "assetNumber": np.arange(first, first + count) + 10**11,
            "reportingPeriodBeginningDate": "07-01-2020",
            "reportingPeriodEndingDate": "07-31-2020",
            "originatorName": "EXAMPLE AUTO FINANCE",
            "originationDate": random.choice([f"{month:02}/2019" for month in range(1, 13)], count),
            "originalLoanAmount": (balance * 1.2).round(2),
            "originalLoanTerm": remaining + 12,
            "originalInterestRatePercentage": rate,
            "paymentTypeCode": 2,
            "vehicleManufacturerName": random.choice([f"MAKE {at}" for at in range(30)], count),
            "vehicleModelName": random.choice([f"MODEL {at}" for at in range(300)], count),
            "vehicleNewUsedCode": random.integers(1, 3, count),
            "vehicleTypeCode": random.integers(1, 4, count),
            "vehicleValueAmount": (balance * 1.3).round(),
            "obligorCreditScore": random.integers(500, 850, count),
            "obligorGeographicLocation": random.choice(["CA", "FL", "NY", "OH", "TX"], count),
            "remainingTermToMaturityNumber": remaining,
            "reportingPeriodInterestRatePercentage": rate,
            "nextInterestRatePercentage": rate,
            "reportingPeriodActualEndBalanceAmount": balance,
            "reportingPeriodScheduledPaymentAmount": (balance / remaining * 1.2).round(2),
            "currentDelinquencyStatus": random.choice([0, 0, 0, 0, 12, 35], count),
        }
    )


def write_xml(path, size):
    rest = "".join(
        f"    <otherServicingField{at}>{at}.25</otherServicingField{at}>\n" for at in range(UNREAD)
    )
    count = 0
    with path.open("w", encoding="cp1252") as file:
        file.write(f'<?xml version="1.0" encoding="Windows-1252"?>\n<assetData xmlns="{NAMESPACE}">\n')
        while file.tell() < size:
            for loan in loans(count, 1000).to_dict("records"):
                fields = "".join(f"    <{name}>{value}</{name}>\n" for name, value in loan.items())
                file.write(f"  <assets>\n{fields}{rest}  </assets>\n")
            count += 1000
        file.write("</assetData>\n")
    return count


def write_csv(path, count, unread):
    rest = "".join(f",{at}.25" for at in range(unread)) + "\n"
    with path.open("w") as file:
        file.write(",".join([*loans(0, 1), *(f"otherServicingField{at}" for at in range(unread))]) + "\n")
        for first in range(0, count, BLOCK):
            block = loans(first, min(BLOCK, count - first))
            file.write(block.to_csv(index=False, header=False, lineterminator="\n").replace("\n", rest))


def bare_pass(path):
    for _, loan in etree.iterparse(path, tag=f"{{{NAMESPACE}}}assets"):
        loan.clear()


def child(code, *arguments):
    done = subprocess.run([sys.executable, "-c", code, *map(str, arguments)], check=True, capture_output=True)
    return float(done.stdout)


def verdict(figure, target):
    return f"{'within' if figure <= target else 'OVER'} the target of {target}"


def bench_xml(path, scale):
    count = write_xml(path, 300e6 * scale)
    title = f"XML of {path.stat().st_size / 1e6:.0f} MB, {count:,} loans"
    compare(title, lambda: read_tape(path), lambda: bare_pass(path), target=2, runs=1 if scale >= 1 else 3)
    peak = child(PEAK, path) * 1024 / 1e6
    print(f"{title}: peak memory {peak:.0f} MB, {verdict(peak, MEMORY_MB)}")


def bench_csv(path, scale):
    """Each read is the first in its process, as a user's is, with the libraries already imported."""
    count = round(1e6 * scale)
    for unread in (0, UNREAD):
        write_csv(path, count, unread)
        pairs = [(child(FIRST_READ, path), child(FIRST_READ, path, *loans(0, 1))) for _ in range(3)]
        own, other = sorted(pairs, key=lambda pair: pair[0] / pair[1])[1]
        title = f"CSV of {count:,} loans, {loans(0, 1).shape[1] + unread} columns, first read"
        print(
            f"{title}: {own:.3f} s against {other:.3f} s, ratio {own / other:.2f}, {verdict(own / other, 3)}"
        )


if __name__ == "__main__":
    benches = {"xml": bench_xml, "csv": bench_csv}
    for kind in sys.argv[2:] or benches:
        with tempfile.TemporaryDirectory() as folder:
            benches[kind](Path(folder) / f"tape.{kind}", float(sys.argv[1]) if sys.argv[1:] else 1)
