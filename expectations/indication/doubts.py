"""Claims that seem to be missing, figures in other units, and doubtful judgment."""

from .. import doubts
from ..rules import LAST, warning
from .scope import INDICATION, WITH_PLAN, WITH_RECORDS

_VOLUME = "coalesce(earned_exposure, given_on_level_premium, earned_premium) as volume"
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
        doubts.NO_CLAIMS,
        doubts.years_without_claims(
            f"select coverage as whose, year_ending, {_VOLUME}, claims from int_rate_years_completed"
        ),
        # In sums a count may be left at 0, and a year with no losses has a caution of its own.
        applies=WITH_RECORDS,
    ),
    warning(
        "missing_claims",
        "rate_projected_losses",
        doubts.NO_LOSSES,
        doubts.years_without_losses("""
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
        """
        select coverage, category, historical_ratio from rate_expenses
        where expense_ratio = historical_ratio and historical_ratio > 0 and historical_ratio < 0.00025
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
    warning(
        "out_of_scale",
        "rate_load_history",
        "The amounts of these loads look to be in other units than their losses.",
        """
        select coverage, load, sum(amount) / sum(losses) as ratio from rate_load_history cross join raw.review
        where is_used and form = 'sums' group by all having ratio > 0 and ratio not between 0.0005 and 10
        """,
        applies=INDICATION,
    ),
    warning(
        "far_from_experience",
        "rate_development_factors",
        doubts.FAR_FACTORS,
        doubts.factors_far_from_average(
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
        """
        select coverage, part, year_ending, ultimate_losses as selected, weighted_ultimate as estimate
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
        f"These selected trends are those of a fit whose R squared is under {doubts.POOR_FIT}, and of no better one.",
        f"""
        select coverage, measure, trend, max(r_squared) as r_squared from ({_FITS})
        where abs(trend - annual_change) < 0.01 and abs(trend) > 0.01
        group by all having max(r_squared) < {doubts.POOR_FIT} and min(abs(trend - annual_change)) < 0.001
        """,
        applies=INDICATION,
    ),
]
