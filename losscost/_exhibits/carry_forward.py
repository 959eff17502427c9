"""The revised figures, in the form of the input files that hold the present ones."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from .document import Row
from .results import Results, indexed

CARRIED_FILES = ("present_loss_costs.csv", "types_of_policy.csv", "implicit_factors.csv")


def carried_files(results: Results) -> dict[str, bytes]:
    """Each file that has rows, by name."""
    tables = (_loss_costs(results), _types_of_policy(results), _implicit_factors(results))
    return {name: _csv(rows) for name, rows in zip(CARRIED_FILES, tables, strict=True) if rows}


def _loss_costs(results: Results) -> list[Row]:
    """Derived rows stay out: as inputs they would stop following their parents."""
    key = ("line", "coverage", "territory", "rating_class")
    return [
        {name: row[name] for name in key} | {"loss_cost": row["revised_loss_cost"]}
        for row in results.rows("auto_loss_costs", *key)
        if not row["is_derived"]
    ]


def _types_of_policy(results: Results) -> list[Row]:
    capped = indexed(results.rows("package_factors"), "type_of_policy", "side")

    def carried(row: Row, side: str) -> Any:
        revised = capped.get((row["type_of_policy"], side), {}).get("capped_pmf")
        return row[f"current_{side}_pmf"] if revised is None else revised

    return [
        {name: row[name] for name in ("type_of_policy", "label", "policy_group")}
        | {f"current_{side}_pmf": carried(row, side) for side in ("property", "liability", "combined")}
        for row in results.rows("package_types_of_policy", "type_of_policy")
    ]


def _implicit_factors(results: Results) -> list[Row]:
    """A volume that came from the experience stays empty, so that the next review takes it from its own."""
    return [
        {
            "coverage": row["coverage"],
            "type_of_policy": row["type_of_policy"],
            "aggregate_loss_costs": row["aggregate_loss_costs"] if row["is_volume_given"] else None,
            "current_ipmf": row["capped_ipmf"],
        }
        for row in results.rows("package_implicit_factors", "type_of_policy", "coverage")
    ]


def _csv(rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(repr(cell).removesuffix(".0") if isinstance(cell, float) else cell for cell in row.values())
    return text.getvalue().encode()
