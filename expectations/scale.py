"""Every rule of the warning `out_of_scale`: figures that are in other units than the rest, or lack most of a year."""

from losscost._intake.declarations.tables import Table
from losscost._intake.kind_inputs import KindInputs
from losscost._kinds import INPUTS

from .rules import Check, of_kind, stop_if, warning

_NAME = "out_of_scale"
# A big book is judged by some 200,000 of its rows.
_ONE_IN = "(select 1 + sum(row_count)::bigint // 200000 from raw.data_files)"


def of_years(table: str, years: str, applies: str, of_classes: bool = False) -> Check:
    """Hold losses against their volume, which is premium or loss costs.

    `years` has `whose`, `year_ending`, `volume`, `losses` and `claims`, which may be null. A few claims can give any
    ratio, and many cannot. Except in a class, a year's volume should not fall or jump while its losses stay level.
    """
    query = f"""
        with years as (from ({years}) where volume > 0),
        ratios as (
            select whose, year_ending, sum(losses) / sum(volume) as ratio, sum(claims) as counted,
                sum(losses) as losses, sum(volume) as volume,
                ratio not between 0.002 and 200 as is_far, grouping(year_ending) = 1 as is_whole
            from years group by grouping sets ((whose), (whose, year_ending))
            having ratio > 0 and ratio not between 0.02 and 20
            -- Where all the years together are off, that says it all.
            qualify is_whole or not bool_or(is_whole) over (partition by whose)
        ),
        others as (
            select *, count(*) over others as count, min(volume) over others as least, max(volume) over others as most,
                min(losses) over others as least_losses, median(losses) over others as usual_losses,
                median(volume) over others as usual_volume,
                -- Counts show better than losses whether the year was like the others.
                coalesce(claims / nullif(median(claims) over others, 0), losses / nullif(usual_losses, 0)) as experience
            from years
            window others as (
                partition by whose order by year_ending rows between 2 preceding and 2 following exclude current row
            )
        )
        select whose, greatest(losses, volume) as size,
            {stop_if("coalesce(counted >= if(is_far, 3, 10), is_whole or is_far or ratio > 20)")},
            'the loss ratio of ' || coalesce('the year ending ' || year_ending, 'all years')
                || format(' is {{:,.2f}}%', 100 * ratio) as detail
        from ratios where finding_level = 'stop' or {not of_classes} and (is_whole or ratio > 20)
        union all by name
        select concat_ws(', ', nullif(whose, 'all'), year(year_ending)) as whose, abs(volume - usual_volume) as size,
            'stop' as finding_level, format(
            'it has {{:,.0f}} at present level, and the years around it {{:,.0f}} to {{:,.0f}}', volume, least, most
        ) as detail
        from others anti join ratios using (whose)
        where {not of_classes} and count >= 2 and coalesce(claims >= 30, true) and (
            most < 2 * least and volume not between 0.4 * least and 2.5 * most and experience between 0.6 and 1.7
            or most < 1.3 * least and volume not between 0.65 * least and 1.7 * most
                and experience between 0.85 and 1.25
        )
        union all by name
        select concat_ws(', ', nullif(whose, 'all'), year(year_ending)) as whose, usual_losses - losses as size,
            'stop' as finding_level, format(
                'its losses are {{:,.0f}}, and those of the years around it about {{:,.0f}}', losses, usual_losses
            ) as detail
        from others anti join ratios using (whose)
        where {not of_classes} and count >= 2 and claims >= 30 and experience > 0.6 and volume > 0.6 * least
            and losses between 0 and least_losses / 5
    """
    whose = "levels' " if of_classes else ""
    says = f"These {whose}premiums or loss costs are out of scale with their losses."
    return warning(_NAME, table, says, query, applies)


def of_amounts(table: str, what: str, amounts: str, least: float, most: float, applies: str) -> Check:
    """Hold amounts against what they should be a share of. `amounts` has `whose`, `amount` and `base`."""
    query = f"""
        select whose, sum(amount) / sum(base) as ratio, greatest(sum(amount), sum(base)) as size from ({amounts})
        group by whose having ratio > 0 and ratio not between {least} and {most}
    """
    return warning(_NAME, table, f"{what} look to be in other units.", query, applies)


def _of_table(kind: KindInputs, table: Table) -> Check:
    """Find one year in other units, among years that are steady."""
    series = [name for name in table.key if name != "year_ending"]
    whose = ", ".join(f"nullif(nullif({name}, 'all'), '')" for name in ("line", "coverage") if table.has(name))
    money = ", ".join(column.name for column in table.columns if column.is_scaled)
    shown = "".join(f"{name}, " for name in series if name not in ("line", "coverage"))
    query = f"""
        select concat_ws(', ', '{table.name}', {whose}, year(year_ending)) as whose, {shown}
            greatest(figure, least) as size, format(
            '{{}} is {{:,.2f}}, where other years have {{:,.0f}} to {{:,.0f}}',
            heading, figure, least, most
        ) as detail
        from (
            select *, min(figure) over others as least, max(figure) over others as most
            from (unpivot raw.{table.name} on {money} into name heading value figure) where figure > 0
            window others as (
                partition by heading, {", ".join(series)}
                rows between unbounded preceding and unbounded following exclude current row
            )
            qualify count(*) over others >= 2 and most < 4 * least and figure not between most / 400 and 400 * least
        )
    """
    name = f"raw.{table.name}"
    says = "These figures look to be in other units than those of the other years."
    return warning(_NAME, name, says, query, f"{of_kind(kind.name)} and exists (from {name})")


def _of_records(table: str, day: str, money: str) -> Check:
    """Find a file or a year whose rows are a hundredth of the size of others of their coverage."""
    query = f"""
        with files as (
            select file, sum(row_count) over (order by rowid) - row_count as first_row
            from raw.data_files where input_table = '{table}' and row_count > 0
        ),
        pieces as (
            select concat_ws(' ', nullif(line, ''), nullif(coverage, 'all')) as own, grouping(file) as is_year,
                coalesce(regexp_extract(file, '[^/]*$'), year({day})::varchar) as piece,
                median(abs({money})) as usual, count(*) as rows
            from (select rowid as row_id, * from raw.{table} where rowid % {_ONE_IN} = 0)
            asof join files on row_id >= first_row
            where {money} <> 0 group by grouping sets ((line, coverage, file), (line, coverage, year({day})))
            having rows >= 5
        )
        select concat_ws(', ', '{table}', nullif(own, ''), piece) as whose, most * rows as size,
            format('its rows are of about {{:,.2f}}, and others of {{:,.2f}}', usual, most) as detail
        from (select *, max(usual) over (partition by own, is_year) as most from pieces) where usual < most / 100
    """
    says = f"Some of the {table} look to be in other units than the rest."
    return warning(_NAME, f"raw.{table}", says, query, f"exists (from raw.{table})")


OF_RECORDS = [
    _of_records("premiums", "start_date", "written_premium"),
    _of_records("claim_transactions", "accident_date", "greatest(abs(indemnity_paid), abs(indemnity_reserve_change))"),
]
# A class's small cells can be any size.
OF_TABLES = [
    _of_table(kind, table)
    for kind in INPUTS
    for table in kind.tables
    if table.has("year_ending") and "territory" not in table.key and any(each.is_scaled for each in table.columns)
]
