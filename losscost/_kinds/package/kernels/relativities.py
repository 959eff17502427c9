"""The package review's relativities: fit, hold any type of policy at its limit, and re-run (steps 2 to 5)."""

import numpy as np
import pandas as pd

from losscost._base.errors import ReviewError
from losscost._base.noise import NOISE
from losscost._kernels.arrays import floats, refuse, require_amounts, stacked, weighted_mean
from losscost._kernels.rounding import rounded

from .multi_way import SWEEP_ORDER, Fit, multi_way_relativities
from .one_way import one_way_relativities

CELL_KEYS = ["coverage", "type_of_policy", "class_group", "territory"]
LEVEL_KEYS = ["coverage", "variable", "level"]
WEIGHT, VOLUME = "latest_year_loss_costs", "experience_period_loss_costs"
TOTALS = [WEIGHT, VOLUME, "occurrences"]
RELATIVITIES = dict.fromkeys(LEVEL_KEYS, "str") | {
    "weight": "float64",
    "fitted_relativity": "float64",
    "formula_relativity": "float64",
    "is_given": "bool",
    "credibility": "float64",
    "weighted_relativity": "float64",
    "balanced_relativity": "float64",
    "indicated_change": "float64",
    "capped": "bool",
}
CONVERGENCE = {
    "coverage": "str",
    "pass_number": "int64",
    "method": "str",
    "iterations": "int64",
    "residual": "float64",
    "aliased_levels": "str",
    "capped_types_of_policy": "str",
}


def review_relativities(cells: pd.DataFrame, levels: pd.DataFrame, filing: bool) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The relativity of each coverage, variable and level; and how each pass of each coverage converged."""
    cells = cells.astype(dict.fromkeys([*TOTALS, "ratio", "relativity"], "float64") | {"is_monoline": "bool"})
    cells = cells.sort_values(CELL_KEYS, ignore_index=True)
    levels = levels.sort_values(LEVEL_KEYS, ignore_index=True)
    relativities, convergence = [], []
    for coverage, coverage_cells in cells.groupby("coverage"):
        coverage_levels = levels[levels["coverage"] == coverage]
        _check(coverage_cells, coverage_levels)
        usable = coverage_cells.fillna({"ratio": 0.0, "occurrences": 0.0})
        reviewed, passes = _review_coverage(usable, coverage_levels, filing)
        relativities.append(reviewed.sort_values(LEVEL_KEYS))
        convergence.append(passes)
    return stacked(relativities, RELATIVITIES), stacked(convergence, CONVERGENCE)


def _check(cells: pd.DataFrame, levels: pd.DataFrame) -> None:
    """Refuse what would give one coverage a meaningless relativity."""
    coverage, method = cells["coverage"].iloc[0], cells["method"].iloc[0]
    if method not in ("least_squares", "bailey", "one_way"):
        raise ReviewError(f"{coverage} has experience, so its method must be least_squares, bailey or one_way.")

    require_amounts(cells, CELL_KEYS, [WEIGHT, VOLUME])
    in_use = cells[(cells[WEIGHT] > 0) | (cells[VOLUME] > 0)]
    refuse(in_use[~np.isfinite(in_use["ratio"])], CELL_KEYS, "A cell with loss costs needs an experience ratio.")
    if method == "bailey":
        require_amounts(in_use, CELL_KEYS, ["occurrences"])

    for variable in ("class_group", "territory"):
        is_empty = cells[variable] == ""
        if method == "one_way":
            refuse(cells[~is_empty], CELL_KEYS, f"The one_way method rates by type of policy alone, not {variable}.")
        elif not is_empty.all():
            refuse(cells[is_empty], CELL_KEYS, f"{variable} must be filled in for all of a coverage's cells, or none.")

    refuse(levels[~(levels["credibility_standard"] >= 0)], LEVEL_KEYS, "A credibility standard must be 0 or more.")
    require_amounts(levels.dropna(subset="given_relativity"), LEVEL_KEYS, ["given_relativity"])
    refuse(levels[levels["current_ipmf"] <= 0], LEVEL_KEYS, "current_ipmf must be above 0.")
    refuse(levels[levels["ipmf_maximum"] <= 0], LEVEL_KEYS, "ipmf_maximum must be above 0.")
    refuse(levels[levels["ipmf_minimum"] > levels["ipmf_maximum"]], LEVEL_KEYS, "ipmf_minimum is above ipmf_maximum.")

    if cells.loc[cells["is_monoline"], "type_of_policy"].nunique() != 1 or not cells[WEIGHT].any():
        raise ReviewError(
            f"{coverage} needs one monoline type of policy to compare packages with, and latest-year loss costs. "
            "Add that experience, or give the coverage the method none."
        )


def _review_coverage(cells: pd.DataFrame, levels: pd.DataFrame, filing: bool) -> tuple[pd.DataFrame, pd.DataFrame]:
    coverage, method = cells["coverage"].iloc[0], cells["method"].iloc[0]
    monoline = cells.loc[cells["is_monoline"], "type_of_policy"].iloc[0]
    held: dict[str, float] = {}  # By capped type of policy, its limit over its current IPMF.
    passes: list[tuple[str, int, str, int, float, str, str]] = []
    while True:
        merged = _merge_into_monoline(cells, held, monoline, filing) if held else cells
        totals = _level_totals(merged, levels)
        if method == "one_way":
            reviewed, fit = one_way_relativities(merged, totals, filing), Fit()
        else:
            reviewed, fit = multi_way_relativities(merged, totals, method, filing)
        passes.append(
            (
                coverage,
                len(passes) + 1,
                method,
                fit.iterations,
                fit.residual,
                fit.aliased_levels,
                ",".join(sorted(held)),
            )
        )

        reviewed = _compare_with_monoline(reviewed, monoline, filing)
        outside = _outside_limits(reviewed, filing)
        if not outside:
            break
        held |= outside

    reviewed = reviewed.assign(is_given=reviewed["given_relativity"].notna(), capped=False)
    if held:
        decimals = 4 if method == "one_way" else 3
        reviewed = pd.concat([reviewed, _capped_levels(reviewed, held, monoline, decimals, filing)])
    return reviewed, pd.DataFrame(passes, columns=list(CONVERGENCE))


def _level_totals(cells: pd.DataFrame, levels: pd.DataFrame) -> pd.DataFrame:
    """The levels that these cells have, with their weight, volume and occurrences."""
    totals = pd.concat(
        cells.groupby(variable)[TOTALS].sum().rename_axis("level").reset_index().assign(variable=variable)
        for variable in SWEEP_ORDER
        if (cells[variable] != "").any()
    )
    totals = totals.rename(columns={WEIGHT: "weight"}).assign(coverage=cells["coverage"].iloc[0])
    totals = totals.merge(levels, on=LEVEL_KEYS, how="left", validate="one_to_one")
    refuse(totals[totals["credibility_standard"].isna()], LEVEL_KEYS, "A level needs a credibility standard.")
    return totals


def _compare_with_monoline(reviewed: pd.DataFrame, monoline: str, filing: bool) -> pd.DataFrame:
    is_type, balanced = reviewed["variable"] == "type_of_policy", reviewed["balanced_relativity"]
    is_monoline = is_type & (reviewed["level"] == monoline)
    refuse(
        reviewed[(balanced < 0) | (is_monoline & (balanced == 0))],
        LEVEL_KEYS,
        "A balanced relativity is negative, or monoline's is 0, so no change can be indicated. "
        "Check the losses and the credibility standard, or give a relativity.",
    )
    change = rounded(balanced / balanced[is_monoline].iloc[0] - 1, 3, filing)
    return reviewed.assign(indicated_change=np.where(is_type & ~is_monoline, change, np.nan))


def _outside_limits(reviewed: pd.DataFrame, filing: bool) -> dict[str, float]:
    """For each type of policy whose new IPMF would break a limit, that limit over its current IPMF."""
    current, minimum, maximum = floats(reviewed[["current_ipmf", "ipmf_minimum", "ipmf_maximum"]]).T
    indicated = rounded(current * (1 + floats(reviewed["indicated_change"])), 3, filing)
    noise = NOISE * (1 + indicated)
    is_above, is_below = indicated > maximum + noise, indicated < minimum - noise
    factor, is_outside = np.where(is_above, maximum, minimum) / current, is_above | is_below
    return dict(zip(reviewed["level"][is_outside], factor[is_outside].tolist(), strict=True))


def _merge_into_monoline(cells: pd.DataFrame, held: dict[str, float], monoline: str, filing: bool) -> pd.DataFrame:
    """Restate the capped types of policy at their limits, count them as monoline, and recompute the relativities."""
    is_held = cells["type_of_policy"].isin(list(held))
    factor = floats([held.get(type_of_policy, 1.0) for type_of_policy in cells["type_of_policy"]])
    cells = cells.assign(
        type_of_policy=cells["type_of_policy"].mask(is_held, monoline),
        is_monoline=cells["is_monoline"] | is_held,
        latest_year_loss_costs=cells[WEIGHT] * factor,
        experience_period_loss_costs=cells[VOLUME] * factor,
        ratio=cells["ratio"] / factor,
    )

    # Ratios are weighted by P. Where the merged cell has none, W stands in; with neither, it takes no part.
    sums = cells.groupby(CELL_KEYS)[[VOLUME, WEIGHT]].transform("sum")
    share = (cells[VOLUME] / sums[VOLUME]).fillna(cells[WEIGHT] / sums[WEIGHT]).fillna(0.0)
    shared = cells.assign(ratio=cells["ratio"] * share)
    merged = shared.groupby([*CELL_KEYS, "is_monoline"])[[*TOTALS, "ratio"]].sum().reset_index()

    mean_ratio = weighted_mean(merged["ratio"], merged[WEIGHT])
    if not mean_ratio > 0:
        raise ReviewError(
            f"{cells['coverage'].iloc[0]} has no losses left once the capped types of policy "
            f"({', '.join(sorted(held))}) are merged into monoline. Check its {VOLUME}."
        )
    return merged.assign(relativity=rounded(merged["ratio"] / mean_ratio, 3, filing))


def _capped_levels(
    reviewed: pd.DataFrame, held: dict[str, float], monoline: str, decimals: int, filing: bool
) -> pd.DataFrame:
    """A capped type of policy stands at a fixed distance from monoline, which carries its weight."""
    anchor = reviewed[(reviewed["variable"] == "type_of_policy") & (reviewed["level"] == monoline)].iloc[0]
    factor = floats(list(held.values()))
    return pd.DataFrame({"level": list(held)}).assign(
        coverage=anchor["coverage"],
        variable="type_of_policy",
        weight=0.0,
        is_given=False,
        weighted_relativity=rounded(anchor["weighted_relativity"] * factor, 3, filing),
        balanced_relativity=rounded(anchor["balanced_relativity"] * factor, decimals, filing),
        indicated_change=rounded(factor - 1, 3, filing),
        capped=True,
    )
