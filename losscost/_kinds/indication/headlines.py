"""What a run of a rate indication ends with."""

from collections.abc import Sequence
from typing import Any

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.wording import change, dollars
from losscost._intake.findings import printable
from losscost._warehouse.read import run_rows

from .codes import coverage_name

_MOST_COVERAGES = 15


def largest_first(warehouse: Connection, key: RunKey) -> list[dict[str, Any]]:
    rows = run_rows(warehouse, "rate_indications", key)
    return sorted(rows, key=lambda row: (-(row["on_level_premium"] or 0), row["coverage"]))


def headlines(warehouse: Connection, key: RunKey) -> Sequence[Sequence[str]]:
    """The largest coverages first. A column with no figure is left out."""
    rows = largest_first(warehouse, key)
    table = [
        [
            printable(coverage_name(row["coverage"])),
            change(row["indicated_change"]),
            change(row["selected_change"]),
            "" if row["indicated_average_rate"] is None else dollars(row["indicated_average_rate"], 2),
            "weak" * row["is_weak"],
        ]
        for row in rows[:_MOST_COVERAGES]
    ]
    if rest := rows[_MOST_COVERAGES:]:
        table.append([f"and {len(rest):,} more", "", "", "", ""])
    for overall in run_rows(warehouse, "rate_summary", key) if len(rows) > 1 else ():
        table.append(["Overall", change(overall["indicated_change"]), change(overall["selected_change"]), "", ""])
    headings = ["", "Indicated", "Selected", "Indicated rate", "Caution"]
    kept = [position for position in range(len(headings)) if any(row[position] for row in table)]
    return [[row[position] for position in kept] for row in (headings, *table)]
