"""The package indication (method steps 1 to 8), unrounded, from any mixture of two runs' figures.

Relativities come from the review's own kernel. The dbt models around it are restated here because a mixture is no run;
a test holds the two equal.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import pandas as pd

from losscost._database import Connection
from losscost._errors import ReviewError
from losscost._kernels.arrays import floats, weighted_mean
from losscost._kernels.relativities import CELL_KEYS, LEVEL_KEYS, VOLUME, WEIGHT, review_relativities
from losscost._paths import RunKey
from losscost._warehouse.read import belongs_to

from .steps import (
    CAPS,
    CREDIBILITY,
    CURRENT_FACTORS,
    EXPERIENCE,
    JUDGMENT,
    MIX,
    OVERALL,
    Changes,
    Published,
    Restatement,
)

STEPS = (EXPERIENCE, CREDIBILITY, JUDGMENT, CAPS, CURRENT_FACTORS, MIX)
ADOPTED, ADOPTION_STEP = "capped", CAPS

_FACTOR_KEYS = ["coverage", "type_of_policy"]
_LIMITS = ["ipmf_minimum", "ipmf_maximum"]
# The columns that each step takes over. The rest come with the rows: cells and levels as experience, factors as mix.
_CELL_COLUMNS = {CREDIBILITY: [VOLUME, "occurrences", "cell_credibility"]}
_LEVEL_COLUMNS = {
    CREDIBILITY: ["credibility_standard"],
    JUDGMENT: ["given_relativity"],
    CAPS: _LIMITS,
    CURRENT_FACTORS: ["current_ipmf"],
}
_FACTOR_COLUMNS = {
    JUDGMENT: ["differential", "selected_ipmf"],
    CAPS: _LIMITS,
    CURRENT_FACTORS: ["current_ipmf", "current_pmf"],
}


@dataclass(frozen=True)
class Run:
    methods: Mapping[str, str]
    cells: pd.DataFrame
    levels: pd.DataFrame
    factors: pd.DataFrame


def published(connection: Connection, key: RunKey) -> Published:
    run = belongs_to(key)
    coverages = connection.sql(f"""
        select '', coverage, net_indication, capped_change
        from main.package_coverage_summary
        inner join (
            select coverage,
                sum(base_loss_costs * capped_ipmf) / nullif(sum(aggregate_loss_costs), 0) - 1 as capped_change
            from main.package_implicit_factors where {run} group by coverage
        ) using (coverage)
        where {run} order by side desc, aggregate_loss_costs desc, coverage
    """).fetchall()
    overall = connection.sql(
        "select 'all', 'all', indicated_change, capped_change from main.package_summary "
        f"where {run} and side = 'combined'"
    ).fetchall()
    return Published.from_rows([*coverages, *overall])


def restatement(connection: Connection, before: RunKey, after: RunKey) -> Restatement:
    first, last = _read_run(connection, before), _read_run(connection, after)
    reviewed: dict[str, tuple[pd.DataFrame, pd.DataFrame, Mapping[str, float]]] = {}

    def review(coverage: str, taken: Collection[str]) -> Mapping[str, float]:
        """The change by type of policy. Most steps leave most coverages as they were, so the last answer is kept."""
        cells, levels = _mixed_experience(coverage, first, last, taken)
        known = reviewed.get(coverage)
        if not (known and cells.equals(known[0]) and levels.equals(known[1])):
            reviewed[coverage] = cells, levels, _changes_by_type(cells, levels)
        return reviewed[coverage][2]

    def restate(taken: Collection[str]) -> Changes:
        rows = (last if MIX in taken else first).factors
        factors = _mixed(rows, first.factors, last.factors, _FACTOR_COLUMNS, taken)
        try:
            changes = {coverage: review(coverage, taken) for coverage in rows.index.unique("coverage")}
        except ReviewError as error:
            raise ReviewError(f"The runs cannot be bridged: a mixture of the two has no answer. {error}") from error
        change = [changes[coverage].get(top, changes[coverage].get("multiline", 0.0)) for coverage, top in rows.index]
        return _statewide(factors.reset_index().assign(change=change))

    return restate


def _read_run(connection: Connection, key: RunKey) -> Run:
    def table(name: str) -> str:
        return f"(from main.package_{name} where {belongs_to(key)})"

    cells = connection.sql(f"""
        select {", ".join(CELL_KEYS)}, method, is_monoline, {WEIGHT}, {VOLUME}, occurrences, experience_ratio,
            group_ratio, if(cell_credibility is null, credibility_weighted_ratio, null) as given_ratio,
            coalesce(cell_credibility, 1) as cell_credibility,
        from {table("cell_experience")} inner join {table("coverage_summary")} using (coverage)
        where method <> 'none'
    """).df()
    levels = connection.sql(f"""
        select {", ".join(LEVEL_KEYS)}, credibility_standard, given_relativity, current_ipmf, ipmf_minimum, ipmf_maximum
        from {table("relativities")}
    """).df()
    factors = connection.sql(f"""
        select coverage, type_of_policy, side, implicit.aggregate_loss_costs, current_ipmf, current_pmf, differential,
            selected_ipmf, ipmf_minimum, ipmf_maximum
        from {table("implicit_factors")} as implicit inner join {table("factors")} using (type_of_policy, side)
    """).df()
    return Run(
        dict(connection.sql(f"select coverage, method from {table('coverage_summary')}").fetchall()),
        cells.set_index(CELL_KEYS).sort_index(),
        levels.set_index(LEVEL_KEYS).sort_index(),
        factors.set_index(_FACTOR_KEYS).sort_index(),
    )


def _mixed(
    rows: pd.DataFrame,
    first: pd.DataFrame,
    last: pd.DataFrame,
    columns: Mapping[str, list[str]],
    taken: Collection[str],
) -> pd.DataFrame:
    """These rows, with each step's columns from the run that supplies it, wherever that run has the row."""
    mixed = {}
    for step, names in columns.items():
        source = last if step in taken else first
        found = source.index.get_indexer(rows.index)
        for name in names:
            mixed[name] = floats(rows[name])
            mixed[name][found >= 0] = floats(source[name])[found[found >= 0]]
    return rows.assign(**mixed)


def _mixed_experience(
    coverage: str, first: Run, last: Run, taken: Collection[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    own = last if coverage not in first.methods or (EXPERIENCE in taken and coverage in last.methods) else first
    if first.methods.get(coverage) != last.methods.get(coverage) and EXPERIENCE in taken:
        # One method's credibility standards mean nothing to another.
        taken = {*taken, CREDIBILITY}
    cells, levels = (rows[rows.index.get_level_values("coverage") == coverage] for rows in (own.cells, own.levels))
    # A cell with no ratio cannot borrow the other run's volume.
    has_ratio = cells[["given_ratio", "experience_ratio"]].notna().any(axis="columns")
    return (
        _mixed(cells[has_ratio], first.cells, last.cells, _CELL_COLUMNS, taken).reset_index(),
        _mixed(levels, first.levels, last.levels, _LEVEL_COLUMNS, taken).reset_index(),
    )


def _changes_by_type(cells: pd.DataFrame, levels: pd.DataFrame) -> Mapping[str, float]:
    if cells.empty:
        return {}
    own, credibility = cells["experience_ratio"], cells["cell_credibility"]
    ratio = cells["given_ratio"].fillna(credibility * own + (1 - credibility) * cells["group_ratio"].fillna(own))
    mean = weighted_mean(ratio, cells[WEIGHT])
    cells = cells.assign(ratio=ratio if mean else 1.0, relativity=ratio / mean if mean else 1.0)
    relativities, _ = review_relativities(cells, levels, filing=False)
    changed = relativities.dropna(subset="indicated_change")
    return dict(zip(changed["level"], changed["indicated_change"], strict=True))


def _statewide(factors: pd.DataFrame) -> Changes:
    computed = factors["current_ipmf"] * (1 + factors["change"]) * factors["differential"]
    ipmf = factors["selected_ipmf"].fillna(computed.clip(factors["ipmf_minimum"], factors["ipmf_maximum"]))
    volume = factors["aggregate_loss_costs"]
    amounts = pd.DataFrame(
        {
            "volume": volume,
            "indicated": volume * ipmf / factors["current_ipmf"],
            "base": volume / factors["current_ipmf"],
            "monoline": volume / factors["current_pmf"],
        }
    )
    coverages, sides = amounts.groupby(factors["coverage"]).sum(), amounts.groupby(factors["side"]).sum()
    by_coverage = (coverages["indicated"] / coverages["volume"] - 1).fillna(0.0)
    by_side = (sides["indicated"] / sides["base"] / (sides["volume"] / sides["monoline"]) - 1).fillna(0.0)
    overall = weighted_mean(by_side, sides["volume"]) if volume.any() else 0.0
    return {("", str(coverage)): float(change) for coverage, change in by_coverage.items()} | {OVERALL: overall}
