"""What the tables that intake hands to dbt must say of one another."""

from ..rules import stop_if, warning

_FAR_APART = "abs(sum(reported - in_triangle) over years) > 0.25 * abs(sum(in_triangle) over years)"

CHECKS = [
    warning(
        "losses_differ",
        "raw.reported_losses",
        "Reported losses differ by over 2% from the state triangle's value at that age.",
        f"""
        select line, coverage, year_ending, reported_losses.losses as reported, triangles.losses as in_triangle,
            (reported - in_triangle) / greatest(abs(in_triangle), 1) as difference,
            {stop_if(_FAR_APART)}
        from raw.reported_losses
        join raw.triangles using (line, coverage, year_ending)
        cross join raw.review
        where scope = 'state' and age_months = 12 + date_diff('month', year_ending, evaluation_date)
        window years as (partition by line, coverage) qualify abs(difference) > 0.02
        """,
        applies="exists (from raw.reported_losses)",
    ),
]
