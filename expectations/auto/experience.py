"""Triangles, trend, projected losses and statewide experience."""

from ..plausibility import BACKSTOP, ages_without_ratios, graded, unmatched_exclusions
from ..rules import Check, between, control_total, credibility, filled, no_rows, not_empty, stop_if, warning, zero
from .scope import AUTO

CHECKS = [
    warning(
        "falling_losses",
        "auto_link_ratios",
        "These liability link ratios are in use and under 1: losses fell from one age to the next.",
        """
        select line, coverage, scope, year_ending, age_months, link_ratio, 'caution' as finding_level
        from auto_link_ratios
        where is_used and link_ratio < 1 and coverage in ('bodily_injury', 'property_damage')
        -- A few reserves that are taken down are no news.
        qualify min(link_ratio) over () < 0.99
        """,
        applies=AUTO,
    ),
    warning(
        "unused_exclusion",
        "int_auto_triangles_paired",
        "These exclusions match no link ratio, so they change nothing.",
        unmatched_exclusions("raw.link_ratio_exclusions", "int_auto_triangles_paired", "line, coverage, scope"),
        applies="exists (from raw.link_ratio_exclusions)",
    ),
    Check(
        "auto_development_factors",
        [
            credibility("state_credibility"),
            filled("Every age has a factor to ultimate.", "factor_to_ultimate"),
        ],
        applies=AUTO,
    ),
    warning(
        "no_link_ratio",
        "auto_development_factors",
        "These ages are below the ultimate age and have no link ratio, so no development is assumed for them.",
        ages_without_ratios(
            "select *, coalesce(state_average, multistate_average) is not null as has_ratio "
            "from auto_development_factors",
            "line, coverage",
        ),
        applies=AUTO,
    ),
    Check(
        "auto_selected_trends",
        [
            credibility("state_credibility", nullable=True),
            between("A loss trend is above -100%.", "loss_trend", -1, None, strict=True),
        ],
        applies=AUTO,
    ),
    control_total(
        "auto_wind_water",
        "Storm losses and other losses add up to the reported losses.",
        "line",
        "select line, losses as amount from auto_reported_losses "
        "where coverage = 'otc' and wind_water_losses is not null",
        "select line, wind_water_losses + other_losses as amount from auto_wind_water",
        tolerance=1e-6,
    ),
    Check(
        "auto_statewide_experience",
        [
            not_empty(),
            filled("Every year used has an experience ratio.", "experience_ratio"),
        ],
        applies=AUTO,
    ),
    Check(
        "auto_statewide_experience",
        [
            zero("The year weights add to 1.", "weights_less_1"),
            # Each part is rounded on its own, and their sum once.
            zero("Trended losses are the sum of their parts, to within rounding.", "largest_difference", 1.5),
        ],
        """
        select line, coverage, sum(year_weight) - 1 as weights_less_1,
            max(abs(trended_losses - coalesce(parts, 0))) as largest_difference
        from auto_statewide_experience
        left join (
            select line, reviewed_coverage as coverage, year_ending, sum(trended_losses) as parts
            from auto_projected_losses group by all
        ) using (line, coverage, year_ending)
        group by line, coverage
        """,
        applies=AUTO,
    ),
    Check(
        "auto_statewide_indications",
        [
            credibility(),
            between("An indicated change is -100% or more.", "indicated_change", -1, None),
        ],
        applies=AUTO,
    ),
    no_rows(
        "auto_statewide_indications",
        "Every reviewed line and coverage has an indication.",
        "select distinct line, coverage from auto_aggregate_loss_costs "
        "anti join auto_statewide_indications using (line, coverage)",
        applies=AUTO,
    ),
    warning(
        "falling_losses",
        "auto_development_factors",
        "These factors to ultimate are 0 or less.",
        "select line, coverage, age_months, factor_to_ultimate from auto_development_factors "
        "where factor_to_ultimate <= 0",
        applies=AUTO,
    ),
    warning(
        "large_trend",
        "auto_selected_trends",
        "These loss trends are beyond 20% a year.",
        f"""
        select line, coverage, loss_trend, {stop_if("severity_trend = weighted_severity_trend")}
        from auto_selected_trends where abs(loss_trend) > 0.2
        """,
        applies=AUTO,
    ),
    warning(
        "negative_amounts",
        "auto_statewide_experience",
        "These experience ratios are below 0.",
        "select line, coverage, year_ending, experience_ratio from auto_statewide_experience "
        "where experience_ratio < 0",
        applies=AUTO,
    ),
    warning(
        "large_change",
        "auto_statewide_indications",
        "These indicated changes are 40% or more.",
        f"""
        select {graded("line || ' ' || coverage", "indicated_change")} as whose, indicated_change,
            {stop_if(f"indicated_change {BACKSTOP}")}, indicated_change * volume as size
        from auto_statewide_indications inner join (
            select line, coverage, arg_max(aggregate_loss_costs, year_ending) as volume
            from auto_aggregate_loss_costs group by all
        ) using (line, coverage)
        where abs(indicated_change) > 0.3999
        """,
        applies=AUTO,
    ),
]
