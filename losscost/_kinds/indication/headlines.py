"""What a run of a rate indication ends with."""

from collections.abc import Sequence
from typing import Any

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.wording import change, dollars, printable
from losscost._warehouse.read import run_rows

from .codes import coverage_name

_MOST_COVERAGES = 15


def largest_first(warehouse: Connection, key: RunKey) -> list[dict[str, Any]]:
    rows = run_rows(warehouse, "rate_indications", key)
    return sorted(rows, key=lambda row: (-(row["on_level_premium"] or 0), row["coverage"]))


def headlines(warehouse: Connection, key: RunKey) -> Sequence[Sequence[str]]:
    """The largest coverages first. A column with no figure is left out."""
    plans = {row["coverage"]: row for row in run_rows(warehouse, "rate_base_rates", key)}
    priced = [row | plans.pop(row["coverage"], {}) for row in largest_first(warehouse, key)]
    rows = [*priced, *(row | {"caution": "class plan alone" * bool(priced)} for row in plans.values())]
    table = [[printable(coverage_name(row["coverage"])), *_figures(row)] for row in rows[:_MOST_COVERAGES]]
    if rest := rows[_MOST_COVERAGES:]:
        table.append([f"and {len(rest):,} more", *_figures({})])
    for overall in run_rows(warehouse, "rate_summary", key) if len(priced) > 1 else ():
        table.append(["Overall", *_figures(overall)])
    headings = ["", "Indicated", "Selected", "Base rate", "Indicated rate", "Caution"]
    kept = [position for position in range(len(headings)) if any(row[position] for row in table)]
    return [[row[position] for position in kept] for row in (headings, *table)]


def _figures(row: dict[str, Any]) -> list[str]:
    rate = row.get("indicated_average_rate")
    changes = (change(row.get(name)) for name in ("indicated_change", "selected_change", "base_rate_change"))
    return [
        *changes,
        "" if rate is None else dollars(rate, 2),
        "weak" if row.get("is_weak") else row.get("caution", ""),
    ]
