"""Triangles by valuation date or by lag, with a column for each basis, or of increments."""

from collections.abc import Collection

from losscost._base.database import literal
from losscost._base.finding import NOTICE, STOP
from losscost._engine.compiler import unrounded

from ..declarations.tables import Table
from ..review import Review


def triangle_of(table: Table) -> str:
    """The columns that tell one triangle of a table from another."""
    return ", ".join(column for column in table.key if column not in ("year_ending", "age_months"))


def age_at(day: str, months: int = 12) -> str:
    """SQL for the age of a row's year on a day."""
    return unrounded().macro("age_months", "year_ending", day, months)


def to_ages(review: Review, table: Table, stand_ins: Collection[str]) -> None:
    name, raw, months = table.name, f"raw.{table.name}", table.layout.period_months
    if "valuation_date" in stand_ins:
        age = age_at("valuation_date", months)
        # A table by valuation date is often filled out with zeros.
        stored = review.connection.table(raw).columns
        amounts = (each.name for each in table.every_column if each.amount and each.name in stored)
        is_void = " and ".join(f"coalesce({each}, 0) = 0" for each in amounts)
        said = "{valuation_date} is before the year ending {year_ending} has begun."
        review.report(name, "valuation_date", f"{age} < 1 and not ({is_void})", said.format_map)
        review.connection.execute(f"update {raw} set age_months = {age} where valuation_date is not null")
        review.rewrite(name, f"select rowid as row_id, * from {raw} where valuation_date is null or age_months >= 1")
    if "lag" in stand_ins:
        _check_lags(review, table)
        review.connection.execute(f"update {raw} set age_months = {_first_age(review)} + 12 * lag where lag <= 99")
    if months == 12:
        _find_lags(review, table)


def _first_age(review: Review) -> str:
    """At the first anniversary of the evaluation date that finds the year 12 months old or more."""
    day = review.settings.evaluation_date
    months = age_at(f"date '{day}'") if day else review.settings.reporting_lag_months
    return f"(12 + ({months} % 12 + 12) % 12)"


def _check_lags(review: Review, table: Table) -> None:
    name = table.name
    step, last = review.row(
        f"select list_reduce(list(distinct lag) filter (lag is not null), lambda a, b: gcd(a, b)), max(lag) "
        f"from raw.{name}"
    )
    if table.layout.period_months < 12:
        advice = f"With {table.layout.periods}s, give age_months or valuation_date."
    elif step and (step >= 3 or last > 99):
        advice = "These look like months: give the column as age_months."
    else:
        return
    review.findings.refuse(f"{review.file_of(name)}, column {review.title(name, 'lag')}: a lag counts years. {advice}")


def _find_lags(review: Review, table: Table) -> None:
    """Ages of 1, 2, 3 that go on for no more steps than there are years cannot be months."""
    name, keys = table.name, triangle_of(table)
    lagged = f"""
        select {keys}, min(age_months) as first_lag, max(age_months) as last_lag, min(rowid) as row_id
        from raw.{name} group by all
        having first_lag <= 1 and count(distinct age_months) = last_lag - first_lag + 1
            and last_lag <= count(distinct year_ending) + 2
    """
    if review.rows(lagged):
        said = "its triangle's ages, {first_lag} to {last_lag}, are read as yearly lags, and not as months."
        review.report_found(name, lagged, said.format_map, "lags")
        same = " and ".join(f"{name}.{key} = lagged.{key}" for key in keys.split(", "))
        review.connection.execute(f"""
            update raw.{name} set age_months = {_first_age(review)} + 12 * (age_months - first_lag)
            from ({lagged}) as lagged where {same}
        """)


def to_bases(review: Review, table: Table) -> None:
    """A row for each of the stand-ins that is filled in. Its name starts with its basis."""
    [stand_in] = table.own_stand_ins
    basis, value = stand_in.replaces
    names = [column.name for column in stand_in.columns if column.name.endswith(value)]
    for origin in (each for each in review.origins[table.name] if "case_reserves" in each.columns):
        _add_reserves(review, table, f"row_id in (select rowid from raw.{table.name} where {origin.holds_row})")
    rows = [f"select rowid as row_id, * from raw.{table.name} where {value} is not null"]
    rows += [
        f"select rowid as row_id, * replace ({literal(name.removesuffix(f'_{value}'))} as {basis}, {name} as {value}) "
        f"from raw.{table.name} where {name} is not null"
        for name in names
    ]
    review.rewrite(table.name, " union all ".join(rows))


def _add_reserves(review: Review, table: Table, is_own: str) -> None:
    reported, has_one = "round(paid_losses + case_reserves, 6)", "(paid_losses is null) <> (case_reserves is null)"
    differs = f"abs(reported_losses - {reported}) > 1.5 * {table.layout.scale or 1}"
    mistakes = {
        f"{has_one} and reported_losses is null": "it and paid_losses must both be filled in, if with 0.",
        differs: "with paid_losses, it is not reported_losses.",
        str(table.layout.amounts == "incremental"): "it is a balance among increments. Give reported_losses.",
    }
    for condition, said in mistakes.items():
        review.report(table.name, "case_reserves", f"{is_own} and {condition}", said.format_map)
    review.connection.execute(f"update raw.{table.name} set reported_losses = coalesce(reported_losses, {reported})")


def cumulate(review: Review, table: Table) -> None:
    """A cell that the file lacks adds nothing, where other years have both its age and its valuation."""
    assert table.across
    name, keys, value = table.name, triangle_of(table), table.across[1]
    cells = f"""
        with given as (
            select rowid as row_id, {keys}, year_ending, age_months, {value},
                12 * year(year_ending) + month(year_ending) + age_months as valued
            from raw.{name}
        )
        select coalesce(row_id, first_row) as row_id, {keys}, year_ending, age_months, {value}
        from (select {keys}, year_ending, min(row_id) as first_row, min(valued - age_months) as start
            from given group by all)
        inner join (select {keys}, age_months from given group by all) using ({keys})
        inner join (select {keys}, max(valued) as latest, list(distinct valued) as dates from given group by all)
            using ({keys})
        left join given using ({keys}, year_ending, age_months)
        where start + age_months <= latest
            and (list_contains(dates, start + age_months) or start + age_months < list_min(dates))
    """
    # An export of movements omits the cells in which nothing moved, which is not to be expected of every age.
    lacking = f"""
        select *, fsum(abs({value})) over (partition by {keys}, age_months)
            > 0.05 * fsum(abs({value})) over (partition by {keys})
            and count({value}) over (partition by {keys}, age_months)
                >= 0.75 * count(*) over (partition by {keys}, age_months) as is_usual
        from ({cells}) qualify {value} is null
    """
    for level, condition in ((STOP, "is_usual"), (NOTICE, "is_usual is not true")):
        review.report_found(
            name,
            f"""
            select row_id, year_ending, year_ending::varchar as whose,
                string_agg(age_months, ', ' order by age_months) as ages
            from ({lacking}) where {condition} group by all
            """,
            "the year ending {year_ending} has no increment at {ages} months, so that counts as 0.".format_map,
            "missing_increments",
            level,
        )
    so_far = f"sum(coalesce({value}, 0)::decimal(38, 6)) over (partition by {keys}, year_ending order by age_months)"
    review.rewrite(name, f"select * replace ({so_far}::double as {value}) from ({cells})")
