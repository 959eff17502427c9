"""The next review's inputs: the capped factors, and the experience brought to their level."""

from statistics import fmean
from typing import Any

from losscost._exhibits.carry_forward import columns, times
from losscost._exhibits.document import Row
from losscost._exhibits.results import Results, grouped, indexed

_CELL = ("coverage", "type_of_policy", "class_group", "territory")
_MULTILINE = "multiline"


def types_of_policy(results: Results) -> list[Row]:
    capped = indexed(results.rows("package_factors"), "type_of_policy", "side")

    def carried(row: Row, side: str) -> Any:
        revised = capped.get((row["type_of_policy"], side), {}).get("capped_pmf")
        return row[f"current_{side}_pmf"] if revised is None else revised

    return [
        columns(row, "type_of_policy", "label", "policy_group")
        | {f"current_{side}_pmf": carried(row, side) for side in ("property", "liability", "combined")}
        for row in results.rows("package_types_of_policy", "type_of_policy")
    ]


class _Levels:
    """How far each implicit factor moves. For all package types together, it is their mean at monoline prices."""

    def __init__(self, results: Results) -> None:
        rows = results.rows("package_implicit_factors")
        self._moves = {
            (row["coverage"], row["type_of_policy"]): row["capped_ipmf"] / row["current_ipmf"] for row in rows
        }
        together = {row["coverage"] for row in results.rows("package_cells") if row["type_of_policy"] == _MULTILINE}
        self.multiline: dict[str, float] = {}
        for coverage, types in grouped((row for row in rows if row["coverage"] in together), "coverage").items():
            weights = [row["base_loss_costs"] for row in types]
            mean = fmean((row["capped_ipmf"] for row in types), weights if any(weights) else None)
            self._moves[coverage, _MULTILINE] = mean / (types[0].get("multiline_ipmf") or types[0]["current_ipmf"])
            if len({row["capped_ipmf"] for row in types}) > 1:
                self.multiline[coverage] = mean

    def of(self, coverage: str, type_of_policy: str) -> float:
        return float(self._moves.get((coverage, type_of_policy), 1))


def implicit_factors(results: Results) -> list[Row]:
    """A volume that came from the experience stays empty, so that the next review takes it from its own."""
    levels = _Levels(results)
    return [
        columns(row, *_CELL[:2])
        | times(row, levels.of(row["coverage"], row["type_of_policy"]), "aggregate_loss_costs")
        | ({} if row["is_volume_given"] else {"aggregate_loss_costs": None})
        | {"current_ipmf": row["capped_ipmf"]}
        | ({"multiline_ipmf": levels.multiline.get(row["coverage"])} if levels.multiline else {})
        for row in results.rows("package_implicit_factors", "type_of_policy", "coverage")
    ]


def experience(results: Results) -> list[Row]:
    """Records need no such file: their loss costs take whatever factors are current."""
    levels = _Levels(results)
    volumes, ratios = (
        ("latest_year_loss_costs", "experience_period_loss_costs"),
        ("experience_ratio", "credibility_weighted_ratio"),
    )
    return [
        columns(row, *_CELL, *volumes, ratios[0], "occurrences")
        | times(row, level, *volumes)
        | times(row, 1 / level, *ratios)
        for row in results.rows("package_cells", *_CELL)
        for level in [levels.of(row["coverage"], row["type_of_policy"])]
        if results.run["form"] == "sums"
    ]


def yearly_experience(results: Results) -> list[Row]:
    levels = _Levels(results)
    return [
        columns(row, *_CELL, "year_ending", "loss_costs", "losses", "occurrences")
        | times(row, levels.of(row["coverage"], row["type_of_policy"]), "loss_costs")
        for row in results.rows("package_yearly_experience", *_CELL, "year_ending")
        if results.run["form"] == "yearly"
    ]


def given_relativities(results: Results) -> list[Row]:
    """A type of policy's relativity stands for its experience, so it falls as its factor rises."""
    levels, key = _Levels(results), ("coverage", "variable", "level")
    return [
        columns(row, *key) | {"formula_relativity": row["given_relativity"] / level}
        for row in results.rows("package_relativities", *key)
        for level in [levels.of(row["coverage"], row["level"]) if row["variable"] == "type_of_policy" else 1]
        if row["given_relativity"] is not None
    ]


CARRIED = {
    "types_of_policy.csv": types_of_policy,
    "implicit_factors.csv": implicit_factors,
    "experience.csv": experience,
    "yearly_experience.csv": yearly_experience,
    "given_relativities.csv": given_relativities,
}
