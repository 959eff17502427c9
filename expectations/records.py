"""The sums built from records. The records are many, so the rules test profiles that SQL computes from them."""

from .rules import Check, control_total, no_rows, zero

_RECORDS = "form = 'records'"

CHECKS = [
    Check(
        "record_reconciliation",
        [
            zero("Every row that was read is used, or left out for a reason.", "rows_unexplained", 0),
            zero("Every row in the files was read.", "rows_not_read", 0),
            # Each record's amount is held to six decimals.
            zero("The amount read is the amount in the sums, plus what is left out.", "share_unexplained", 1e-7),
        ],
        """
        select extract, rows_unexplained, coalesce(rows_in_files, 0) - coalesce(rows_read, 0) as rows_not_read,
            coalesce(unexplained / greatest(abs(amount_read), 10 * rows_read), 0) as share_unexplained
        from (
            select extract,
                sum(row_count) filter (disposition = 'read') as rows_read,
                sum(amount) filter (disposition = 'read') as amount_read,
                sum(if(disposition = 'read', row_count, -row_count)) as rows_unexplained,
                sum(if(disposition = 'read', amount, -amount)) as unexplained
            from record_reconciliation group by extract
        )
        full join (
            select input_table as extract, sum(row_count) as rows_in_files from raw.input_files
            where input_table in ('exposures', 'premiums', 'claim_transactions', 'triangles', 'trend_points')
            group by all
        ) using (extract)
        """,
        applies=_RECORDS,
    ),
    control_total(
        "record_reconciliation",
        "The triangles' latest values are the losses valued claim by claim.",
        "line, coverage, year_ending",
        "select *, losses as amount from int_losses_summed",
        "select *, losses as amount from int_triangles_summed "
        "semi join int_accident_years_listed using (year_ending, age_months)",
        tolerance=1e-6,
        applies=_RECORDS,
    ),
    no_rows(
        "record_reconciliation",
        "These claim transactions are left out, because their line and coverage have no exposures or premiums.",
        "select row_count as transactions, amount from record_reconciliation where reason = 'coverage_has_no_exposure'",
        blocking=False,
        applies=_RECORDS,
    ),
    no_rows(
        "auto_aggregate_loss_costs",
        "These accident years have no exposure, so the statewide indication passes over them and their claims.",
        """
        select line, coverage, year_ending, claims from auto_aggregate_loss_costs cross join raw.review
        where aggregate_loss_costs <= 0 and (claims > 0 or year_ending = latest_year_ending)
        """,
        blocking=False,
        applies=_RECORDS,
    ),
    no_rows(
        "auto_wind_water",
        "Recoveries leave these years' other losses below 0, so they get no storm provision.",
        "select line, year_ending, other_losses from auto_wind_water where other_losses < 0",
        blocking=False,
        applies=_RECORDS,
    ),
    no_rows(
        "int_auto_territories_summed",
        "Every territory with claims has a base loss cost.",
        """
        select distinct line, coverage, territory
        from (select line, reviewed_coverage as coverage, territory from int_losses_summed)
        semi join int_auto_territories_summed using (line, coverage)
        anti join int_auto_territories_summed using (line, coverage, territory)
        """,
        applies=_RECORDS,
    ),
    no_rows(
        "int_auto_territories_summed",
        "These territories have claims but no exposure in the latest year, so their experience has no weight.",
        "select line, coverage, territory, claims from int_auto_territories_summed "
        "where claims > 0 and earned_car_years = 0",
        blocking=False,
        applies=_RECORDS,
    ),
    no_rows(
        "package_development_factors",
        "These ages are below the ultimate age and have no link ratio, so no development is assumed for them.",
        """
        select coverage, min(age_months) as first_age, count(*) as ages from package_development_factors
        anti join int_package_triangles_paired as steps
            on (steps.coverage, steps.age_months, steps.status)
                = (package_development_factors.coverage, package_development_factors.age_months, 'used')
        where not is_selected and age_months < ultimate_age_months
        group by coverage
        """,
        blocking=False,
        applies=_RECORDS,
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
    no_rows(
        "package_cells",
        "These cells have losses but no loss costs, so their losses have no weight.",
        """
        select coverage, type_of_policy, class_group, territory, sum(losses) as losses from package_yearly_experience
        group by all having sum(loss_costs) <= 0 and sum(losses) <> 0
        """,
        blocking=False,
        applies="form <> 'sums'",
    ),
    no_rows(
        "package_cells",
        "These cells have loss costs below 0 in a year. A weight or a volume that is below 0 counts as 0.",
        """
        select coverage, type_of_policy, class_group, territory, year_ending, loss_costs
        from package_yearly_experience where loss_costs <= -1
        """,
        blocking=False,
        applies="form <> 'sums'",
    ),
]
