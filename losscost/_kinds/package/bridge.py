"""The bridge of a package review: the models of steps 1 to 8 and minimum bias, on mixtures of two runs' figures."""

from collections.abc import Collection, Sequence

import pandas as pd

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._bridge.steps import (
    CAPS,
    CREDIBILITY,
    CURRENT_FACTORS,
    EXPERIENCE,
    JUDGMENT,
    MIX,
    OVERALL,
    Bridging,
    Changes,
    Mixer,
    Published,
    Subject,
)
from losscost._engine.evaluator import Evaluator, unrounded_models
from losscost._warehouse.read import belongs_to, run_rows

from .kernels.relativities import review_relativities
from .mixtures import mixed_experience, mixed_factors, read_run

_STEPS = (EXPERIENCE, CREDIBILITY, JUDGMENT, CAPS, CURRENT_FACTORS, MIX)

# The tables that the models read, as a mixture fills them. The indicated change does not depend on capping.
_BEFORE_FACTORS = {
    "raw.implicit_factors": """
        select coverage, type_of_policy, aggregate_loss_costs, current_ipmf, null as multiline_ipmf from factors
    """,
    "raw.coverages": "select distinct coverage, side, false as multistate, '' as label, '' as method from factors",
    "raw.types_of_policy": """
        select
            type_of_policy,
            any_value(current_pmf) filter (side = 'property') as current_property_pmf,
            any_value(current_pmf) filter (side = 'liability') as current_liability_pmf,
        from sides group by type_of_policy
    """,
    "raw.selections": """
        select name, '' as line, coverage, type_of_policy as key, value
        from (unpivot factors on differential, selected_ipmf, ipmf_minimum, ipmf_maximum)
        union all values ('pmf_maximum', '', '', '', 1)
    """,
    "package_experience_totals": "select *, 0 as latest_year_loss_costs from package_relativities",
    "iterated.implicit_factor_caps": "select coverage, type_of_policy, null::double as capped_ipmf from factors",
    "iterated.package_factor_caps": """
        select type_of_policy, side, null::double as target_pmf, 0 as unplaced_revenue from sides
    """,
}
_CHANGES = """
    select '', coverage, net_indication from package_coverage_summary
    union all select 'all', 'all', indicated_change from package_summary where side = 'combined'
"""

# By coverage, variable and level, the indicated change.
_Indications = list[tuple[str, str, str, float]]


def _published(connection: Connection, key: RunKey) -> Published:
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


def _mixer(connection: Connection, before: RunKey, after: RunKey) -> Mixer:
    """Most steps leave most figures as they were, so the last answers are kept."""
    first, last = read_run(connection, before), read_run(connection, after)
    reviewed: dict[str, tuple[Sequence[pd.DataFrame], _Indications]] = {}
    summed: list[tuple[Sequence[pd.DataFrame], _Indications, Changes]] = []

    def evaluate(taken: Collection[str]) -> Changes:
        factors = mixed_factors(first, last, taken)
        indications = []
        with unrounded_models() as models:
            for coverage in factors[0]["coverage"].unique():
                experience = mixed_experience(coverage, first, last, taken)
                if coverage not in reviewed or not _are_equal(experience, reviewed[coverage][0]):
                    reviewed[coverage] = experience, _indications(models, *experience)
                indications += reviewed[coverage][1]
            if not summed or not _are_equal(factors, summed[-1][0]) or indications != summed[-1][1]:
                summed.append((factors, indications, _statewide(models, *factors, indications)))
        return summed[-1][2]

    return evaluate


def _are_equal(frames: Sequence[pd.DataFrame], others: Sequence[pd.DataFrame]) -> bool:
    return all(map(pd.DataFrame.equals, frames, others))


def _indications(models: Evaluator, cells: pd.DataFrame, levels: pd.DataFrame) -> _Indications:
    if cells.empty:
        return []
    models.give_frame("int_package_cells_credited", cells)
    weighted = models.table("int_package_cells_weighted").df()
    try:
        relativities, _ = review_relativities(weighted, levels, False)
    except ReviewError as error:
        raise ReviewError(f"The runs cannot be bridged: a mixture of the two has no answer. {error}") from error
    changed = relativities[["coverage", "variable", "level", "indicated_change"]].dropna()
    return list(changed.itertuples(index=False, name=None))


def _statewide(models: Evaluator, factors: pd.DataFrame, sides: pd.DataFrame, indications: _Indications) -> Changes:
    models.give_frame("factors", factors)
    models.give_frame("sides", sides)
    shape = "coverage varchar, variable varchar, level varchar, indicated_change double"
    models.give_rows("package_relativities", shape, indications)
    for table, query in _BEFORE_FACTORS.items():
        models.give(table, query)
    models.table("package_coverage_summary")
    models.table("package_summary")
    changes = models.connection.sql(_CHANGES).fetchall()
    return {OVERALL: 0.0} | {(line, coverage): change or 0.0 for line, coverage, change in changes}


def _names(connection: Connection, key: RunKey) -> dict[Subject, str]:
    rows = run_rows(connection, "package_coverage_summary", key)
    return {("", row["coverage"]): row["label"] or row["coverage"] for row in rows}


def _manual(connection: Connection, key: RunKey) -> dict[str, float]:
    return {
        f"{row['type_of_policy']} {row['label']}, {row['side']} factor": row["capped_pmf"]
        for row in run_rows(connection, "package_factors", key)
        if row["side"] != "combined"
    }


BRIDGING = Bridging(_STEPS, "capped", CAPS, _published, _mixer, _names, _manual)
