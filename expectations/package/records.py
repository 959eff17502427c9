"""The cells that a package review builds from records, or from yearly experience."""

from ..plausibility import ages_without_ratios
from ..rules import RECORDS, control_total, stop_if, warning

CHECKS = [
    warning(
        "no_link_ratio",
        "package_development_factors",
        "These ages are below the ultimate age and have no link ratio, so no development is assumed for them.",
        ages_without_ratios(
            """
            select *, (coverage, age_months) in (
                select (coverage, age_months) from int_package_triangles_paired where status = 'used'
            ) as has_ratio
            from package_development_factors
            """,
            "coverage",
        ),
        applies=RECORDS,
    ),
    warning(
        "no_limit_factors",
        "package_large_losses",
        "These coverages' losses are capped at the basic limit, and these premiums have no increased_limit_factor.",
        """
        select coverage, coalesce(type_of_policy, '') as type_of_policy, coalesce(year::varchar, '') as year_written
        from (select *, year(start_date) as year from raw.premiums) as written
        semi join (select coverage from package_large_losses where occurrence_cap is not null) using (coverage)
        semi join (select coverage from raw.coverages where side = 'liability') using (coverage)
        group by grouping sets ((coverage), (coverage, written.type_of_policy), (coverage, year))
        qualify count(increased_limit_factor) = 0
            and (grouping(written.type_of_policy, year) = 3
                or max(count(increased_limit_factor)) over (partition by coverage) > 0)
        """,
        applies=RECORDS,
    ),
    control_total(
        "package_cells",
        "The cells hold the loss costs of all their years.",
        "coverage",
        "select coverage, greatest(sum(loss_costs), 0) as amount from package_yearly_experience "
        "group by coverage, type_of_policy, class_group, territory",
        "select coverage, experience_period_loss_costs as amount from package_cells",
        applies="form <> 'sums'",
    ),
    warning(
        "claims_without_exposure",
        "package_cells",
        "These cells have losses but no loss costs, so their losses have no weight.",
        f"""
        select * exclude (volume, all_losses), losses as size,
            {stop_if("sum(abs(losses)) over (partition by coverage) >= 0.01 * all_losses")}
        from (
            select coverage, type_of_policy, class_group, territory, sum(losses) as losses, sum(loss_costs) as volume,
                sum(sum(losses)) over (partition by coverage) as all_losses
            from package_yearly_experience group by coverage, type_of_policy, class_group, territory
        )
        where volume <= 0 and losses <> 0
        """,
        applies="form <> 'sums'",
    ),
    warning(
        "negative_amounts",
        "package_cells",
        "These cells have loss costs below 0 in a year. A weight or a volume that is below 0 counts as 0.",
        """
        select coverage, type_of_policy, class_group, territory, year_ending, loss_costs
        from package_yearly_experience where loss_costs <= -1
        """,
        applies="form <> 'sums'",
    ),
]
