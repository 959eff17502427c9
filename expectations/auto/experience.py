"""Triangles, trend, projected losses and statewide experience."""

from ..rules import Check, between, control_total, credibility, filled, no_rows, not_empty, positive, warn, zero
from .scope import AUTO

CHECKS = [
    no_rows(
        "auto_link_ratios",
        "These liability link ratios are in use and under 1: losses fell from one age to the next.",
        """
        select line, coverage, scope, year_ending, age_months, link_ratio from auto_link_ratios
        where is_used and link_ratio < 1 and coverage in ('bodily_injury', 'property_damage')
        """,
        blocking=False,
        applies=AUTO,
    ),
    no_rows(
        "int_auto_triangles_paired",
        "These exclusions match no link ratio, so they change nothing.",
        """
        select line, coverage, scope, year_ending, age_months from raw.link_ratio_exclusions
        anti join int_auto_triangles_paired using (line, coverage, scope, year_ending, age_months)
        """,
        blocking=False,
        applies="exists (from raw.link_ratio_exclusions)",
    ),
    Check(
        "auto_development_factors",
        [
            credibility("state_credibility"),
            filled("Every age has a factor to ultimate.", "factor_to_ultimate"),
            warn(positive("These factors to ultimate are 0 or less.", "factor_to_ultimate")),
        ],
        applies=AUTO,
    ),
    no_rows(
        "auto_development_factors",
        "These ages are below the ultimate age and have no link ratio, so no development is assumed for them.",
        """
        select line, coverage, min(age_months) as first_age, count(*) as ages from auto_development_factors as factors
        where state_average is null and multistate_average is null and not is_selected
            and age_months < ultimate_age_months
        group by line, coverage
        """,
        blocking=False,
        applies=AUTO,
    ),
    Check(
        "auto_selected_trends",
        [
            credibility("state_credibility", nullable=True),
            between("A loss trend is above -100%.", "loss_trend", -1, None, strict=True),
            warn(between("These loss trends are beyond 20% a year.", "loss_trend", -0.2, 0.2, nullable=True)),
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
            warn(between("These experience ratios are below 0.", "experience_ratio", 0, None, nullable=True)),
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
            warn(
                between("These indicated changes are 40% or more.", "indicated_change", -0.3999, 0.3999, nullable=True)
            ),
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
]
