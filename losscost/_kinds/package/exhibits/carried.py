"""The revised factors, in the form of the input files that hold the present ones."""

from typing import Any

from losscost._exhibits.document import Row
from losscost._exhibits.results import Results, indexed


def types_of_policy(results: Results) -> list[Row]:
    capped = indexed(results.rows("package_factors"), "type_of_policy", "side")

    def carried(row: Row, side: str) -> Any:
        revised = capped.get((row["type_of_policy"], side), {}).get("capped_pmf")
        return row[f"current_{side}_pmf"] if revised is None else revised

    return [
        {name: row[name] for name in ("type_of_policy", "label", "policy_group")}
        | {f"current_{side}_pmf": carried(row, side) for side in ("property", "liability", "combined")}
        for row in results.rows("package_types_of_policy", "type_of_policy")
    ]


def implicit_factors(results: Results) -> list[Row]:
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
