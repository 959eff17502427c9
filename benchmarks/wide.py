"""Rating plans with thousands of levels, and the report of hundreds of coverages."""

import os
import shutil
import statistics
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from playwright.sync_api import sync_playwright

from losscost._base.machine import MEMORY_VARIABLE
from losscost._kinds import kind_named

from .measure import Cost, Goal, accepted, in_turns, losscost, python, ratio
from .wide_reviews import write_coverages

# The milliseconds until the whole page is read, and a frame of it is drawn.
_DRAWN = "() => new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))"
_OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]


def goals(scratch: Path) -> Iterator[Goal]:
    os.environ.pop(MEMORY_VARIABLE, None)
    home = scratch / "home"

    def plan(zip_codes: int, coverages: int = 1) -> Path:
        folder = scratch / f"plan_{coverages}_{zip_codes}"
        # In a process of its own: a child's peak memory starts from its parent's.
        python("-m", "benchmarks.wide_reviews", folder, "1000000", str(zip_codes), str(coverages))
        return accepted(home, folder)

    def run(folder: Path) -> Cost:
        (home / "warehouse.duckdb").unlink(missing_ok=True)
        return losscost(home, "run", folder)

    # The first turn also parses the project, so it is never the best.
    narrow, wide = in_turns(3, partial(run, plan(20)), partial(run, plan(5_000)))
    yield ratio("A million policies with 5,000 levels, against 20", wide, narrow, 1.5)
    for name, folder in {"Eight coverages of 5,000 levels": plan(5_000, 8), "40,000 levels": plan(40_000)}.items():
        cost = run(folder)
        detail = f"{cost.gigabytes:.2f} GB against {narrow.gigabytes:.2f} GB, in {cost.seconds:.0f} s"
        yield Goal(
            f"{name} in the default memory, against the peak with 20", cost.gigabytes / narrow.gigabytes, 2, detail
        )
    yield from _opening(scratch)


def _opening(scratch: Path) -> Iterator[Goal]:
    home, chromium = scratch / "reports", shutil.which("chromium")
    if not chromium:
        print("Skipped opening the reports: Chromium is not installed.", file=sys.stderr)
        return
    reviews = kind_named("rate_indication").sample, accepted(home, write_coverages(scratch / "coverages", 300))
    losscost(home, "run", *reviews)
    reports = [next((home / "exhibits" / review.name).glob("*/base/report.html")) for review in reviews]
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=chromium, args=_OFFLINE) as browser,
    ):

        def seconds(report: Path) -> float:
            with browser.new_page() as page:
                page.goto(report.as_uri())
                return float(page.evaluate(_DRAWN)) / 1000

        turns = [[seconds(report) for report in reports] for _ in range(15)]
    sample, many = (Cost(statistics.median(times), 0) for times in zip(*turns, strict=True))
    # The two should be level. This allows for the noise in a fifth of a second.
    yield ratio("Opening the report of 300 coverages, against the sample's", many, sample, 1.2)
