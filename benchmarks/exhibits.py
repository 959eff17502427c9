"""What the exhibits add to a review's time."""

import csv
import random
import shutil
import statistics
from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, accepted, losscost, python

# In a fresh interpreter, so that the exhibits' own imports count. It starts the clock where a run would be: with the
# warehouse's libraries already loaded.
_WRITE = """
import sys, time, pathlib, jinja2, pandas
from losscost._base.paths import Home
from losscost._warehouse.read import newest_run, open_warehouse
home = Home(pathlib.Path(sys.argv[1]))
with open_warehouse(home) as warehouse:
    key = newest_run(warehouse, sys.argv[2])
started = time.perf_counter()
from losscost._runs.exhibits import write_exhibits
assert not write_exhibits(home, key)
(home.root / "seconds").write_text(str(time.perf_counter() - started))
"""
_VARIED = ("earned_car_years", "underlying_loss_cost", "experience_loss_cost", "claims", "loss_cost")


def goals(scratch: Path) -> Iterator[Goal]:
    auto, package = sorted(path.parent for path in SEEDS.glob("*/review.toml"))
    home = scratch / "home"
    # dbt parses the project once in a new home, which would flatter the first ratio.
    losscost(home, "run", package)
    reviews = {"the auto sample": auto, "the package sample": package}
    reviews["the auto sample with 504 territories"] = accepted(home, _with_territories(auto, scratch / "wide", 63))
    for name, folder in reviews.items():
        # In turns, so that a busy spell of the machine falls on both.
        turns = [(losscost(home, "run", folder).seconds, _exhibits_alone(home, folder.name)) for _ in range(5)]
        whole, exhibits = map(statistics.median, zip(*turns, strict=True))
        each = sorted(part / (run - part) for run, part in turns)
        detail = f"{exhibits:.2f} s on top of {whole - exhibits:.2f} s; turns from {each[0]:.2f}x to {each[-1]:.2f}x"
        yield Goal(f"Exhibits of {name}, against the rest of its run", exhibits / (whole - exhibits), 0.25, detail)


def _exhibits_alone(home: Path, review: str) -> float:
    python("-c", _WRITE, home, review)
    return float((home / "seconds").read_text())


def _with_territories(source: Path, folder: Path, copies: int) -> Path:
    """Each copy of a territory has figures of its own."""
    shutil.copytree(source, folder)
    chance = random.Random(0)
    for name in ("territory_experience", "present_loss_costs", "relativities"):
        with (source / f"{name}.csv").open(newline="") as file:
            rows = list(csv.DictReader(file))
        column = "level" if name == "relativities" else "territory"
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            for row in rows:
                if row[column].isdigit() and row.get("variable", "territory") == "territory":
                    for copy in range(copies):
                        writer.writerow(_scaled(row, chance.uniform(0.8, 1.2)) | {column: f"{row[column]}-{copy}"})
                else:
                    writer.writerow(row)
    return folder


def _scaled(row: dict[str, str], factor: float) -> dict[str, str]:
    """Each figure keeps its number of decimals."""
    figures = {name: row[name] for name in _VARIED if row.get(name)}
    return row | {name: f"{float(text) * factor:.{len(text.partition('.')[2])}f}" for name, text in figures.items()}
