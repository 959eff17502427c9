"""Reads two stored runs of a package review, and mixes their figures step by step."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import pandas as pd

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._bridge.steps import CAPS, CREDIBILITY, CURRENT_FACTORS, EXPERIENCE, JUDGMENT, MIX
from losscost._kernels.arrays import floats
from losscost._warehouse.read import belongs_to

from .kernels.relativities import CELL_KEYS, LEVEL_KEYS, VOLUME, WEIGHT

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
    CURRENT_FACTORS: ["current_ipmf"],
}
_SIDE_COLUMNS = {CURRENT_FACTORS: ["current_pmf"]}


@dataclass(frozen=True)
class Run:
    methods: Mapping[str, str]
    cells: pd.DataFrame
    levels: pd.DataFrame
    factors: pd.DataFrame
    sides: pd.DataFrame


def read_run(connection: Connection, key: RunKey) -> Run:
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
        select coverage, type_of_policy, side, aggregate_loss_costs, current_ipmf, differential, selected_ipmf,
            ipmf_minimum, ipmf_maximum
        from {table("implicit_factors")}
    """).df()
    sides = connection.sql(f"select type_of_policy, side, current_pmf from {table('factors')}").df()
    return Run(
        dict(connection.sql(f"select coverage, method from {table('coverage_summary')}").fetchall()),
        cells.set_index(CELL_KEYS).sort_index(),
        levels.set_index(LEVEL_KEYS).sort_index(),
        factors.set_index(_FACTOR_KEYS).sort_index(),
        sides.set_index(["type_of_policy", "side"]).sort_index(),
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


def mixed_experience(coverage: str, first: Run, last: Run, taken: Collection[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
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


def mixed_factors(first: Run, last: Run, taken: Collection[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The implicit factors, and the package factors."""
    own = last if MIX in taken else first
    return (
        _mixed(own.factors, first.factors, last.factors, _FACTOR_COLUMNS, taken).reset_index(),
        _mixed(own.sides, first.sides, last.sides, _SIDE_COLUMNS, taken).reset_index(),
    )
