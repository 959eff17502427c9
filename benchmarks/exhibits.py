"""What the exhibits add to a review's time."""

import csv
import shutil
from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, losscost, python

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


def goals(scratch: Path) -> Iterator[Goal]:
    auto, package = sorted(path.parent for path in SEEDS.glob("*/review.toml"))
    home = scratch / "home"
    # dbt parses the project once in a new home, which would flatter the first ratio.
    losscost(home, "run", package)
    reviews = {"the auto sample": auto, "the package sample": package}
    reviews["the auto sample with 504 territories"] = _with_territories(auto, scratch / "wide", copies=63)
    for name, folder in reviews.items():
        whole = min(losscost(home, "run", folder).seconds for _ in range(2))
        exhibits = min(_exhibits_alone(home, folder.name) for _ in range(2))
        detail = f"{exhibits:.2f} s on top of {whole - exhibits:.2f} s"
        yield Goal(f"Exhibits of {name}, against the rest of its run", exhibits / (whole - exhibits), 0.25, detail)


def _exhibits_alone(home: Path, review: str) -> float:
    python("-c", _WRITE, home, review)
    return float((home / "seconds").read_text())


def _with_territories(source: Path, folder: Path, copies: int) -> Path:
    shutil.copytree(source, folder)
    for name in ("territory_experience", "present_loss_costs", "relativities"):
        with (source / f"{name}.csv").open(newline="") as file:
            rows = list(csv.DictReader(file))
        column = "level" if name == "relativities" else "territory"
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            for row in rows:
                is_territory = row[column].isdigit() and row.get("variable", "territory") == "territory"
                codes = [f"{row[column]}-{copy}" for copy in range(copies)] if is_territory else [row[column]]
                writer.writerows(row | {column: code} for code in codes)
    return folder
