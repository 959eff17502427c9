"""`losscost run --watch`: from a save to the draft's headlines."""

import csv
import shutil
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Cost, Goal, best_of, losscost, ratio


class _Watch:
    def __init__(self, process: "subprocess.Popen[str]", folder: Path) -> None:
        self._process, self._selections = process, folder / "selections.csv"
        self._rounds = 0
        self._read_to("Watching")

    def _read_to(self, start: str) -> None:
        assert self._process.stdout
        if not any(line.strip().startswith(start) for line in self._process.stdout):
            raise RuntimeError(f"--watch ended before it printed {start}.")

    def round(self) -> float:
        """Every round moves every frequency trend to a new value, so it reaches all that follows the trends."""
        self._rounds += 1
        with self._selections.open(newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        for row in (row for row in rows if row["name"] == "frequency_trend"):
            row["value"] = f"{self._rounds / 10_000 + 0.002 * (self._rounds % 2):.4f}"
        with self._selections.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        saved = time.perf_counter()
        self._read_to("Overall")
        seconds = time.perf_counter() - saved
        self._read_to("Watching")
        return seconds

    def megabytes(self) -> float:
        resident = subprocess.check_output(["ps", "-o", "rss=", "-p", str(self._process.pid)])
        return int(resident) / 1000


@contextmanager
def watching(home: Path, folder: Path) -> Iterator[_Watch]:
    command = [sys.executable, "-m", "losscost", "run", str(folder), "--watch", "--home", str(home)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield _Watch(process, folder)
        finally:
            process.send_signal(signal.SIGTERM)


def goals(scratch: Path) -> Iterator[Goal]:
    home, colorado, book = scratch / "home", scratch / "colorado", scratch / "book"
    shutil.copytree(SEEDS / "colorado_auto_2020", colorado)
    losscost(home, "init", book, "--kind", "auto", "--records", "--rows", "1000000")
    # dbt parses the project once in a new home, which would flatter the ratio.
    losscost(home, "run", colorado)
    for name, folder in {"a book of a million rows": book, "the Colorado auto review": colorado}.items():
        cold = best_of(2, lambda: losscost(home, "run", folder))  # noqa: B023
        with watching(home, folder) as watch:
            warm = Cost(statistics.median(watch.round() for _ in range(5)), 0)
        yield ratio(f"From a save to the headlines of {name}", warm, cold, 0.1)
