"""Manual pages and summaries, and a last look at every table before it is published."""

from losscost._database import Connection

from .rules import AUTO, PACKAGE, Check, between, control_total, filled, no_rows, not_empty, positive, warn


def _numbers_that_are_not_finite(connection: Connection) -> str:
    tables = connection.sql("""
        select table_name, string_agg('not isfinite("' || column_name || '")', ' or ') from duckdb_columns()
        where schema_name = 'main' and data_type = 'DOUBLE' and not internal group by table_name
    """).fetchall()
    counts = [
        f"select '{table}' as table_name, count(*) as bad_rows from {table} where {test}" for table, test in tables
    ]
    return f"from ({' union all '.join(counts)}) where bad_rows > 0"


CHECKS = [
    Check(
        "auto_territory_relativities",
        [warn(between("These territory changes are 40% or more.", "loss_cost_change", -0.3999, 0.3999, nullable=True))],
        applies=AUTO,
    ),
    Check(
        "auto_loss_costs",
        [between("Every revised loss cost is 0 or more.", "revised_loss_cost", 0, None)],
        applies=AUTO,
    ),
    no_rows(
        "auto_loss_costs",
        "Every present loss cost has a revised one, and it is that of the territory exhibit.",
        """
        select line, coverage, territory, rating_class, manual.revised_loss_cost, in_exhibit
        from stg_auto_present_loss_costs
        left join auto_loss_costs as manual using (line, coverage, territory, rating_class)
        left join (
            select line, coverage as reviewed_coverage, territory, true as is_base, revised_loss_cost as in_exhibit
            from auto_territory_relativities
        ) using (line, reviewed_coverage, territory, is_base)
        where manual.revised_loss_cost is null or manual.revised_loss_cost <> in_exhibit
        """,
        applies=AUTO,
    ),
    no_rows(
        "auto_loss_costs",
        "These territories have a present loss cost but no experience row, so they take the statewide change.",
        """
        select line, reviewed_coverage as coverage, territory from stg_auto_present_loss_costs
        semi join (select line, coverage as reviewed_coverage
        from auto_territory_relativities) using (line, reviewed_coverage)
        anti join (select line, coverage as reviewed_coverage, territory from auto_territory_relativities)
            using (line, reviewed_coverage, territory)
        where is_base
        """,
        blocking=False,
        applies=AUTO,
    ),
    Check(
        "auto_summary",
        [not_empty(), filled("Every row of the summary has its changes.", "indicated_change", "filed_change")],
        applies=AUTO,
    ),
    control_total(
        "auto_summary",
        "The overall volume is the sum of the lines and coverages.",
        "lines",
        "select 'all' as lines, aggregate_loss_costs as amount from auto_summary where not is_subtotal",
        "select 'all' as lines, aggregate_loss_costs as amount from auto_summary "
        "where line = 'all' and coverage = 'all'",
    ),
    no_rows(
        "package_implicit_factors",
        "These rows of implicit_factors have no loss costs, so they have no weight in their package factor.",
        "select coverage, type_of_policy from package_implicit_factors where aggregate_loss_costs = 0",
        blocking=False,
        applies=PACKAGE,
    ),
    Check(
        "package_factors",
        [
            not_empty(),
            warn(between("These capped changes are 40% or more.", "capped_change", -0.3999, 0.3999, nullable=True)),
        ],
        applies=PACKAGE,
    ),
    Check(
        "package_factors",
        [positive("Every package factor is above 0.", "capped_pmf")],
        "select type_of_policy, side, capped_pmf from package_factors where side <> 'combined'",
        applies=PACKAGE,
    ),
    control_total(
        "package_summary",
        "Each side's loss costs are the sum of its coverages'.",
        "side",
        """
        select unnest([side, 'combined']) as side, aggregate_loss_costs as amount
        from int_package_implicit_factors_indicated
        """,
        "select side, aggregate_loss_costs as amount from package_summary",
    ),
    no_rows("warehouse", "Every number is finite.", _numbers_that_are_not_finite),
]
