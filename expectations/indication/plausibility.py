"""Claims that seem to be missing, figures in other units, and judgments that are hard to believe."""

from .. import plausibility, scale
from ..rules import LAST, stop_if, warning
from .scope import INDICATION, PART, WITH_PLAN, WITH_RECORDS

_VOLUME = "coalesce(earned_exposure, given_on_level_premium, earned_premium) as volume"
_IS_MAIN_EXPENSE = "regexp_matches(category, '(?i)commission|general')"
_FITS = """
    select coverage, part, measure, trend, annual_change, r_squared
    from (
        select coverage, part, unnest(['severity', 'frequency', 'pure_premium']) as measure,
            unnest([severity_trend, frequency_trend, loss_trend]) as trend
        from rate_part_assumptions
        -- A series is of the whole coverage.
        qualify count(distinct part) over (partition by coverage) = 1
    )
    inner join (select * replace (replace(lower(measure), ' ', '_') as measure) from rate_trend_fits)
        using (coverage, measure)
"""

CHECKS = [
    warning(
        "missing_claims",
        "rate_premiums",
        plausibility.NO_CLAIMS,
        plausibility.years_without_claims(
            f"select coverage as whose, year_ending, {_VOLUME}, claims from int_rate_years_completed"
        ),
        # In sums a count may be left at 0, and a year with no losses has a caution of its own.
        applies=WITH_RECORDS,
    ),
    warning(
        "missing_claims",
        "rate_projected_losses",
        plausibility.NO_LOSSES,
        plausibility.years_without_losses("""
            select coverage || ' ' || part as whose, year_ending, base as volume, parts.ultimate_losses as losses,
                null::double as claims
            from rate_projected_losses as parts inner join rate_experience using (coverage, year_ending)
            where part <> 'all'
        """),
        applies=INDICATION,
    ),
    warning(
        "missing_claims",
        "rate_projected_losses",
        "These parts have no losses in any year used.",
        """
        select coverage, part from rate_projected_losses where part <> 'all'
        group by all having not bool_or(ultimate_losses <> 0 or is_selected)
        """,
        applies=INDICATION,
    ),
    warning(
        "tiny_expenses",
        "rate_expenses",
        "These expenses come to so little of premium that they look to be in thousands.",
        f"""
        select coverage, category, historical_ratio, {stop_if(f"together < 0.001 or {_IS_MAIN_EXPENSE}")}
        from (
            select *, sum(expense_ratio) over (partition by coverage) as together from rate_expenses
            where expense_ratio = historical_ratio
        )
        where historical_ratio > 0 and (historical_ratio < 0.00025 or together < 0.001)
        """,
        applies=INDICATION,
    ),
    warning(
        "paid_above_reported",
        "rate_losses",
        "Paid losses are above reported losses in most years of these parts.",
        """
        select coverage, part from rate_losses as paid
        inner join rate_losses as reported using (coverage, part, year_ending)
        where paid.basis = 'paid' and reported.basis = 'reported' group by all
        having avg((paid.losses > 1.001 * reported.losses)::integer) > 0.5
            and sum(paid.losses) filter (reported.losses is not null) > 1.05 * sum(reported.losses)
        """,
        applies=INDICATION,
    ),
    scale.of_years(
        "rate_experience",
        """
        select coverage as whose, year_ending, on_level_premium * premium_adjustment as volume, claims,
            ultimate_losses as losses
        from rate_experience inner join (select coverage, year_ending, premium_adjustment from int_rate_years_completed)
            using (coverage, year_ending)
        """,
        INDICATION,
    ),
    scale.of_amounts(
        "rate_projected_losses",
        "These parts' losses, beside the other parts',",
        f"""
        select {PART} as whose, ultimate_losses as amount,
            sum(ultimate_losses) over (partition by coverage, year_ending) as base
        from rate_projected_losses
        -- A part with few claims may be tiny, and then has years with none.
        qualify min(ultimate_losses) over (partition by coverage, part) > 0
        """,
        0.0025,
        1000,
        INDICATION,
    ),
    scale.of_amounts(
        "rate_experience",
        "These coverages' losses per claim, beside the largest of any,",
        """
        select coverage as whose, sum(ultimate_losses) as amount,
            sum(claims) * max(sum(ultimate_losses) / sum(claims)) over () as base
        from rate_experience where claims > 0 group by coverage having sum(claims) >= 10
        qualify sum(ultimate_losses) / sum(claims) < 100
        """,
        0.004,
        1000,
        INDICATION,
    ),
    scale.of_amounts(
        "rate_losses",
        "These paid or expected losses, beside the reported ones,",
        f"""
        select concat_ws(' / ', nullif({PART}, ''), unnest(['paid', 'expected'])) as whose,
            unnest([paid, expected]) as amount, unnest([reported, coalesce(reported, paid)]) as base
        from (
            select coverage, part, sum(losses) filter (basis = 'paid') as paid, sum(expected_losses) as expected,
                sum(losses) filter (basis = 'reported') as reported
            from rate_losses group by coverage, part
        )
        """,
        0.005,
        200,
        INDICATION,
    ),
    scale.of_amounts(
        "rate_load_history",
        "The amounts of these loads",
        """
        select concat_ws(' / ', nullif(coverage, 'all'), load) as whose, amount, losses as base
        from rate_load_history where is_used
        """,
        0.0005,
        10,
        f"{INDICATION} and form = 'sums'",
    ),
    warning(
        "far_from_experience",
        "rate_development_factors",
        plausibility.FAR_FACTORS,
        plausibility.factors_far_from_average(
            "select *, coalesce(company_average, benchmark_average) as average from rate_development_factors "
            "where is_selected and not is_tail",
            "rate_link_ratios",
            "coverage, part, basis, age_months",
        ),
        applies=INDICATION,
    ),
    warning(
        "far_from_experience",
        "rate_losses",
        "These selected factors to ultimate are over 30% from the triangle's, or under 0.7.",
        """
        select coverage, part, basis, age_months, typed_factor as selected, factors.factor_to_ultimate as from_triangle
        from rate_losses left join rate_development_factors as factors using (coverage, part, basis, age_months)
        where not is_part_year and coalesce(abs(selected / from_triangle - 1) > 0.3, selected < 0.7)
        """,
        applies=INDICATION,
    ),
    warning(
        "far_from_experience",
        "rate_projected_losses",
        "These selected ultimates are over twice their estimate, or under half of it.",
        f"""
        select coverage, part, year_ending, ultimate_losses as selected, weighted_ultimate as estimate,
            {stop_if("selected > 0 and selected / estimate not between 0.01 and 100")}
        from rate_projected_losses where is_selected and estimate > 0 and selected / estimate not between 0.5 and 2
        """,
        applies=INDICATION,
    ),
    warning(
        "far_from_experience",
        "rate_relativities",
        "These selected relativities are over 50% from both the present factor and the indicated one.",
        """
        select coverage, variable, level, proposed_factor as selected, current_factor, indicated_factor
        from rate_relativities
        where is_selected and least(abs(ln(selected / current_factor)), abs(ln(selected / indicated_factor))) > ln(1.5)
        """,
        applies=WITH_PLAN,
    ),
    warning(
        "far_from_experience",
        LAST,
        "These selected trends are over 5 points from every fit.",
        f"""
        select coverage, measure, trend, min(annual_change) as lowest_fit, max(annual_change) as highest_fit
        from ({_FITS}) group by all
        having bool_or(r_squared > 0.7) and trend not between lowest_fit - 0.05 and highest_fit + 0.05
        """,
        applies=INDICATION,
    ),
    warning(
        "poor_trend_fit",
        LAST,
        f"These selected trends are those of a fit whose R squared is under {plausibility.POOR_FIT}, "
        "and of no better one.",
        f"""
        select coverage, measure, trend, max(r_squared) as r_squared from ({_FITS})
        where abs(trend - annual_change) < 0.01 and abs(trend) > 0.01
        group by all having max(r_squared) < {plausibility.POOR_FIT} and min(abs(trend - annual_change)) < 0.001
        """,
        applies=INDICATION,
    ),
]
