"""From a changed Table 1 cell to the moved rating on the page, beside a fresh `calcgraph run`."""

import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
from functools import partial

from playwright.sync_api import sync_playwright
from timing import process, seconds

CALCGRAPH = (sys.executable, "-m", "calcgraph")
DEAL = "us-prime-auto"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
UNTIL_RATED = """rating => new Promise((done) => {
  const look = () => document.querySelector("[data-note=C] .now").textContent === rating && done();
  new MutationObserver(look).observe(document.querySelector("#effect"), { childList: true });
  look();
})"""
TARGET = 0.5


def measure(page):
    def edit(turn):
        """No value comes twice, and each moves class C between A+ and AA-."""
        page.get_by_label("AA, high", exact=True).fill(f"{5 - turn % 2}.00{turn + 1}")
        page.keyboard.press("Enter")
        page.evaluate(UNTIL_RATED, ("A+", "AA-")[turn % 2])

    pairs = []
    for turn in range(6):
        # The examples and the rest of the page follow an edit, and would take a core from the run.
        page.locator("#side[data-settled]").wait_for(state="attached")
        run = seconds(process(*CALCGRAPH, "run", DEAL, "-m", "sp-auto"))
        pairs.append((seconds(partial(edit, turn)), run))
    own, other = (statistics.median(side) for side in zip(*pairs[1:], strict=True))
    ratio = statistics.median(own / other for own, other in pairs[1:])
    print(
        f"an edit's effect on the page, against a fresh run: {own:.3g} s against {other:.3g} s, "
        f"ratio {ratio:.2f}, {'within' if ratio <= TARGET else 'OVER'} the target of {TARGET}"
    )


if CHROMIUM:
    with tempfile.TemporaryDirectory() as team, sync_playwright() as playwright:
        command = [*CALCGRAPH, "serve", "--rulebook", team, "--no-browser", DEAL]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = server.stdout.readline().split()[-1]
                offline = ["--disable-background-networking", "--disable-component-update"]
                page = playwright.chromium.launch(executable_path=CHROMIUM, args=offline).new_page()
                page.goto(address.replace("/?", "/m/sp-auto/node/default_multiple_range?"))
                measure(page)
            finally:
                server.send_signal(signal.SIGINT)
                server.communicate()
else:
    print("an edit's effect on the page: skipped, as it needs chromium on PATH")
