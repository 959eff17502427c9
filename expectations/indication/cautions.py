"""Warnings. Each names every coverage that it is about."""

from losscost._kinds.indication.codes import CAUTIONS

from ..rules import listing
from .scope import COVERAGE, INDICATION

_PART = "concat_ws(' / ', nullif(coverage, 'all'), nullif(nullif(part, 'all'), ''))"

CHECKS = [
    listing(
        "no_indication",
        "rate_coverages",
        "These coverages are passed over: they have no indication, and are not in the overall change.",
        f"select {COVERAGE} as coverage, why_not from rate_coverages where not has_indication",
        INDICATION,
    ),
    *(
        listing(
            code,
            "rate_cautions",
            caution.warning,
            f"select {_PART} as coverage, detail from rate_cautions where caution = '{code}'",
            INDICATION,
        )
        for code, caution in CAUTIONS.items()
    ),
    listing(
        "losses_differ",
        "rate_losses",
        "The losses file is over 2% from the triangle at the same age. Its figure is the one developed.",
        f"""
        select {_PART} as coverage, format(
            '{{}} losses of the year ending {{}} are {{:,.0f}}, and {{:,.0f}} in the triangle',
            basis, year_ending, years.losses, cells.losses
        ) as detail
        from rate_losses as years
        inner join rate_triangles as cells using (coverage, part, basis, year_ending, age_months)
        where scope = 'company' and not is_part_year and abs(years.losses - cells.losses) > 0.02 * abs(cells.losses)
        """,
        INDICATION,
    ),
    listing(
        "trend_points_not_positive",
        "rate_trend_points",
        "No curve is fitted through a trend point of 0 or less.",
        f"""
        select {COVERAGE} as coverage, measure, string_agg(period_ending, ', ' order by period_ending) as periods
        from rate_trend_points where value <= 0 group by all
        """,
        INDICATION,
    ),
]
