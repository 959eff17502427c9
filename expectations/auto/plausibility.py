"""Claims that seem to be missing, figures in other units, and judgments that are hard to believe."""

from .. import plausibility, scale
from ..rules import RECORDS, stop_if, warning
from .scope import AUTO

_SUMS = f"{AUTO} and form = 'sums'"
_PAIR, _PART = "line || ' ' || coverage as whose", "line || ' ' || part as whose"
_PARTS = """
    select line, parts.coverage as part, year_ending, aggregate_loss_costs as volume, losses, claims, pairs.coverage
    from auto_reported_losses as parts
    inner join auto_aggregate_loss_costs as pairs using (line, year_ending)
    where pairs.coverage = if(parts.coverage in ('otc', 'collision'), parts.coverage, 'liability')
"""
_YEARS = f"""
    select {_PAIR}, year_ending, min(volume) as volume, sum(losses) as losses, min(claims) as claims
    from ({_PARTS}) group by all
"""
# Storms come in clusters, and say little of what a year should have.
_COUNTED = f"""
    select line, part, coverage, year_ending, volume, coalesce(counted, 0) as claims from ({_PARTS})
    left join (
        select line, coverage as part, year_ending, sum(claims - storm_claims) as counted
        from int_losses_summed group by all
    ) using (line, part, year_ending)
"""
# The severity fits that have weight in a trend.
_SETTING_TRENDS = """
    select trends.line, coverage, scope, first_period_ending, last_period_ending, r_squared,
        if(scope = 'state', state_credibility, 1 - state_credibility) as weight
    from auto_selected_trends as trends inner join int_auto_trends_fitted as fits using (coverage)
    where fits.line in (trends.line, 'all') and measure = 'severity' and deductible = 0 and is_main_fit
        and severity_trend = weighted_severity_trend and weight > 0
    qualify row_number() over (partition by trends.line, coverage, scope order by fits.line = 'all') = 1
"""

CHECKS = [
    warning(
        "missing_claims",
        "auto_projected_losses",
        "These loss parts have exposure, and no losses in any year.",
        # From these loss costs on, a part would have seven claims of a usual size.
        f"""
        select line, part as coverage, sum(volume) as loss_costs from ({_PARTS}) group by line, part
        having not bool_or(losses <> 0) and loss_costs
            > case part when 'bodily_injury' then 350000 when 'property_damage' then 140000 else 50000 end
        """,
        applies=AUTO,
    ),
    warning(
        "missing_claims",
        "auto_projected_losses",
        plausibility.NO_CLAIMS,
        plausibility.years_without_claims(f"""
            select {_PART}, year_ending, volume, claims from ({_COUNTED})
            union all
            select 'the whole book', year_ending, sum(volume) filter (part <> 'property_damage'), sum(claims)
            from ({_COUNTED}) group by all
        """),
        applies=f"{AUTO} and {RECORDS}",
    ),
    warning(
        "missing_claims",
        "auto_projected_losses",
        "These territories have years with exposure, and implausibly few claims or none.",
        plausibility.years_without_claims(
            """
            select concat_ws(' ', line, coverage, territory) as whose, year_ending, aggregate_loss_costs as volume,
                coalesce(claims, 0) as claims
            from auto_earned_exposures left join (
                select line, reviewed_coverage as coverage, territory, year_ending, sum(claims - storm_claims) as claims
                from int_losses_summed group by all
            ) using (line, coverage, territory, year_ending)
            """,
            of_classes=True,
        ),
        applies=f"{AUTO} and {RECORDS}",
    ),
    scale.of_amounts(
        "auto_projected_losses",
        "These parts' losses",
        f"""
        select {_PART}, losses as amount, volume as base from ({_PARTS}) where coverage = 'liability' and volume > 0
        qualify sum(claims) over (partition by line, part) >= 100
        """,
        0.005,
        1000,
        AUTO,
    ),
    scale.of_amounts(
        "auto_projected_losses",
        "These storm losses",
        """
        select line || ' storms' as whose, wind_water_losses as amount, losses as base from auto_reported_losses
        where coverage = 'otc' qualify count(nullif(wind_water_losses, 0)) over (partition by line) >= 3
        """,
        0.002,
        1000,
        AUTO,
    ),
    warning(
        "no_claim_count",
        "auto_projected_losses",
        plausibility.NO_COUNTS,
        plausibility.losses_without_counts(_YEARS),
        _SUMS,
    ),
    warning(
        "missing_claims",
        "auto_aggregate_loss_costs",
        plausibility.NO_CLAIMS,
        plausibility.years_without_claims(
            f"select {_PAIR}, year_ending, aggregate_loss_costs as volume, claims from auto_aggregate_loss_costs"
        ),
        applies=_SUMS,
    ),
    warning(
        "missing_claims",
        "auto_projected_losses",
        plausibility.NO_LOSSES,
        plausibility.years_without_losses(f"select {_PART}, * from ({_PARTS})"),
        applies=_SUMS,
    ),
    warning(
        "missing_claims",
        "auto_territory_experience",
        "These territories have exposure, and implausibly no claims or no losses.",
        plausibility.classes_without_claims(f"""
            select {_PAIR}, territory as code, earned_car_years * underlying_loss_cost as volume,
                if(experience_loss_cost = 0, 0, claims) as claims
            from auto_territory_experience
        """),
        applies=AUTO,
    ),
    scale.of_years("auto_projected_losses", _YEARS, AUTO),
    warning(
        "far_from_experience",
        "auto_development_factors",
        plausibility.FAR_FACTORS,
        plausibility.factors_far_from_average(
            "select *, computed_factor as average from auto_development_factors where is_selected",
            "int_auto_triangles_paired",
            "line, coverage, age_months",
        ),
        applies=AUTO,
    ),
    warning(
        "far_from_experience",
        "auto_selected_trends",
        "These selected severity trends are over 5 points from every fit.",
        """
        select trends.line, coverage, severity_trend,
            min(annual_change) as lowest_fit, max(annual_change) as highest_fit
        from auto_selected_trends as trends inner join auto_trend_fits as fits using (coverage)
        where fits.line in (trends.line, 'all') and measure = 'severity'
        group by all
        having bool_or(r_squared > 0.7) and severity_trend not between lowest_fit - 0.05 and highest_fit + 0.05
        """,
        # A book's own points overlap, which flatters a fit to few claims.
        applies=_SUMS,
    ),
    warning(
        "poor_trend_fit",
        "auto_selected_trends",
        f"These severity fits set a trend, though their R squared is under {plausibility.POOR_FIT}.",
        f"select line, coverage, scope, r_squared, weight from ({_SETTING_TRENDS}) "
        f"where r_squared < {plausibility.POOR_FIT}",
        applies=AUTO,
    ),
    warning(
        "trend_point_dates",
        "auto_selected_trends",
        "These trend_points set a trend, though they end after the evaluation date, or three years before it.",
        f"""
        select line, coverage, scope, last_period_ending, evaluation_date,
            {stop_if("last_period_ending > evaluation_date")}
        from ({_SETTING_TRENDS}) cross join raw.review
        where last_period_ending not between evaluation_date - interval 3 year and evaluation_date
        """,
        applies=AUTO,
    ),
    warning(
        "trend_point_dates",
        "auto_selected_trends",
        "These trends are fitted to claims by the day of their last payment, which balances do not tell.",
        f"""
        select line, coverage, first_period_ending from ({_SETTING_TRENDS}) cross join raw.review
        where (scope = 'state' or exists (from raw.benchmark_transactions)) and (loss_run_dates is not null
            or transactions_start_date
                > greatest(history_start_date + interval 1 year, first_period_ending - interval 1 year))
        """,
        applies=f"{AUTO} and {RECORDS}",
    ),
]
