"""Whether years and triangles agree with the evaluation date, and a triangle is as cumulative as it claims to be."""

from losscost._base.finding import CAUTION

from ..declarations.tables import Table
from ..reshape.triangles import age_at, triangle_of
from ..review import Review


def check_triangles(review: Review, own_scope: str) -> None:
    """Only a triangle of the review's `own_scope` must reach to the evaluation date."""
    name = "triangles"
    if not review.has_whole(name):
        return
    table = review.tables[name]
    keys, day = triangle_of(table), review.settings.evaluation_date
    whose = f"array_to_string(list_filter([{keys}], lambda code: code <> 'all'), ' ') as whose"
    age_now = age_at(f"date '{day}'") if day else "9999"
    said = f"the year ending {{year_ending}} is not yet {{age_months}} months old at {day}, so this cell is left out."
    review.report(name, "age_months", f"age_months > {age_now}", said.format_map, "late_cells")
    known = f"(select rowid as row_id, * from raw.{name} where age_months <= {age_now})"
    if day:
        review.report_found(
            name,
            f"""
            select {whose}, arg_min(row_id, ({age_now} - age_months, row_id)) as row_id,
                min({age_now} - age_months) as behind
            from {known} where scope = '{own_scope}' group by {keys} having behind > 0
            """,
            f"the latest diagonal of the {{whose}} triangle is {{behind}} months before "
            f"evaluation_date, {day}.".format_map,
            "stale_data",
            CAUTION if _has_latest_losses(review) else "",
        )
    review.report_found(
        name,
        f"""
        select {whose}, min(row_id) filter (is_latest) as row_id
        from (
            select *, 12 * year(year_ending) + month(year_ending) + age_months as valued,
                valued = max(valued) over (partition by {keys}) as is_latest,
                losses / lag(losses) over (partition by {keys}, year_ending order by age_months) as ratio,
                dense_rank() over (partition by {keys} order by age_months) = 2 as is_first_step
            from {known} where losses > 0
        )
        where ratio is not null group by {keys}
        having count(*) filter (is_latest) >= 2 and bool_and(ratio = 1) filter (is_latest)
            and bool_or(is_latest and is_first_step) and bool_and(ratio > 1.05) filter (is_first_step and not is_latest)
        """,
        "the latest diagonal of the {whose} triangle only repeats the one before.".format_map,
        "stale_data",
    )
    _check_increments(review, table, known, whose)
    _check_holes(review, keys, known, whose)


def _has_latest_losses(review: Review) -> bool:
    """An older triangle is usual where another table has every year's losses at the evaluation date."""
    if not review.has("losses") or not review.has("experience"):
        return False
    return not review.values("""
        select 1 from raw.experience as years
        anti join (from raw.losses where coalesce(reported_losses, paid_losses) is not null)
            using (coverage, year_ending)
        where year_ending > (select min(year_ending) from raw.losses) limit 1
    """)


def _check_holes(review: Review, keys: str, cells: str, whose: str) -> None:
    """Find the cells after a year's first that it lacks, though other years have both their age and their valuation."""
    review.report_found(
        "triangles",
        f"""
        with given as (
            select *, 12 * year(year_ending) + month(year_ending) as month, month + age_months as valued from {cells}
        )
        select {whose}, row_id, year_ending, string_agg(age_months, ', ' order by age_months) as ages
        from (select {keys}, year_ending, month, min(row_id) as row_id, min(age_months) as first
            from given group by all)
        inner join (select distinct {keys}, age_months from given) using ({keys})
        inner join (select {keys}, list(distinct valued) as valuations from given group by all) using ({keys})
        anti join given using ({keys}, year_ending, age_months)
        where age_months > first and list_contains(valuations, month + age_months)
        group by all
        """,
        "the year ending {year_ending} of the {whose} triangle has no cell at {ages} months.".format_map,
        "missing_cells",
    )


def _check_increments(review: Review, table: Table, cells: str, whose: str) -> None:
    """Increments dwindle, and totals do not."""
    name, keys = table.name, triangle_of(table)
    if table.layout.amounts == "incremental":
        before = f"lag(losses, 1, 0) over (partition by {keys}, year_ending order by age_months)"
        cells = f"(select * replace (losses - {before} as losses) from {cells})"
        test = "count(*) >= 3 and avg((last >= 0.9 * most)::integer) > 0.8"
        says = "the {whose} triangle is read as increments, but its figures do not dwindle, as if it were cumulative."
    elif table.layout.amounts:
        return
    else:
        # Increments of a long tail grow for years. But payments to date fall only a little, by recoveries.
        test = "count(*) >= 2 and avg((last < 0.6 * most)::integer) > 0.5"
        if table.has("basis"):
            fallen = "count(*) filter (last < 0.98 * most) > 0.6 * count(*) filter (last_age > oldest_peak)"
            test += f" or any_value(basis) = 'paid' and {fallen} and arg_max(last / most, last_age) < 0.88"
        says = "the {whose} triangle is read as cumulative, but its figures dwindle, as if it were incremental."
    years = f"""
        select {keys}, {whose}, min(row_id) as first_row, max(losses) as most, arg_max(losses, age_months) as last,
            max(age_months) as last_age,
            arg_max(arg_max(age_months, losses), last_age) over (partition by {keys}) as oldest_peak
        from {cells} group by {keys}, year_ending having count(*) > 1 and most > 0
    """
    found = f"select whose, min(first_row) as row_id from ({years}) group by all having {test}"
    review.report_found(name, found, says.format_map, "increments_or_totals")


def check_latest_year(review: Review, table: str, months_to_complete: int = 0) -> None:
    """A year that is missing at the end is the mark of dates that were moved on without the data."""
    if (day := review.settings.evaluation_date) and review.has_whole(table):
        review.report_found(
            table,
            f"""
            select * from (select rowid as row_id, * from raw.{table} order by year_ending desc, rowid limit 1)
            where {age_at(f"date '{day}'")} >= {24 + months_to_complete}
            """,
            f"the latest year ends on {{year_ending}}, a year or more before the review's date, {day}.".format_map,
            "stale_data",
        )


def check_even_years(review: Review, table: str, series: str) -> None:
    """Within the columns `series`, the years end on one day of the year."""
    # The day after, so that the end of February is one day in every year.
    day = "strftime(year_ending + 1, '%m%d')"
    is_odd = f"row_id in (select rowid from raw.{table} qualify {day} <> mode({day}) over (partition by {series}))"
    said = "{year_ending} is not a whole number of years from the other rows' year_ending. If rows are quarters or"
    said += f" months, set periods under {review.heading(table)}."
    review.report(table, "year_ending", is_odd, said.format_map, "uneven_years")
