"""The rules that a table's declaration states: ranges, keys and references."""

import math

from losscost._base.database import identifier, literal
from losscost._base.spellings import unknown_code
from losscost._base.wording import listed, quoted

from .. import limits
from ..declarations.tables import CHANGE, Column, Reference, Table, respelled
from ..files.header import TOTAL_LABEL
from ..review import Cells, Review


def check_table(review: Review, table: Table) -> None:
    for column in table.columns:
        if column.is_numeric:
            _check_range(review, table, column)
        if column.refers_to and review.has_whole(column.refers_to.table):
            _check_reference(review, table, column.name, column.refers_to)
    if table.key:
        check_key(review, table)
    _check_subtotals(review, table)
    if table.has("year_ending"):
        said = "{year_ending} is the first day of a month. It is taken as the year's last day."
        review.report(table.name, "year_ending", "day(year_ending) = 1", said.format_map, "first_day_as_year_end")


def _check_reference(review: Review, table: Table, column: str, reference: Reference) -> None:
    known = [*review.values(f"select {column} from raw.{reference.table}"), *reference.also]
    for (code,) in review.distinct(table.name, column) if reference.any_spelling else ():
        if (meant := respelled(code, known)) != code:
            review.connection.execute(
                f"update raw.{table.name} set {column} = {literal(meant)} where {column} = {literal(code)}"
            )
    is_unknown, where = f"{column} not in ({', '.join(map(literal, known))})", review.file_of(reference.table)
    review.report(table.name, column, is_unknown, lambda row: unknown_code(row[column], known, where))


def _check_range(review: Review, table: Table, column: Column) -> None:
    name, bounds = column.name, column.range
    outside = [f"abs({name}) >= {limits.AMOUNT}"]
    if bounds:
        outside.append(f"{name} {'<=' if bounds.above else '<'} {bounds.least}")
        outside += [f"{name} > {bounds.most}"] if math.isfinite(bounds.most) else []

    def say(row: Cells) -> str:
        if bounds is None or bounds.holds(row[name]):
            return f"{quoted(row[name])} is too big. The limit is {limits.AMOUNT:,.0f}."
        return f"{quoted(row[name])} is out of range; expected {bounds}.{change_advice(row[name]) * (bounds == CHANGE)}"

    review.report(table.name, name, " or ".join(outside), say)
    if usual := column.usual:
        review.report(
            table.name,
            name,
            f"{name} not between {usual.least} and {usual.most} and not ({' or '.join(outside)})",
            lambda row: (
                f"{quoted(row[name])} is read as a change of {row[name]:+.0%}.{change_advice(row[name])}"
                if bounds == CHANGE
                else f"{quoted(row[name])} is unusual for a factor, which is mostly from {usual}."
            ),
            warn="unusual_value",
        )


def change_advice(value: float) -> str:
    as_factor = f" For a factor of {value:g}, write the change, {value - 1:.10g}." * (0.5 < value < 1.6)
    return f"{as_factor} For {value:g}%, write {value / 100:g} or {value:g}%."


def check_key(review: Review, table: Table) -> None:
    key = ", ".join(map(identifier, table.key))
    same = " and ".join(f"other.{name} = this.{name}" for name in map(identifier, table.key))
    is_whole = " and ".join(f"{identifier(name)} is not null" for name in table.key)
    is_of_sheets = any(origin.name.startswith(f"{origin.file}, ") for origin in review.origins.get(table.name, ()))

    def say(row: Cells) -> str:
        shown = listed((f"{name} {row[name]}" for name in table.key if row[name] != ""), "and")
        [first] = review.places(table.name, [row["first_row"]])
        apart = " If the sheets differ in a code, give them a column for it, or choose one with sheet."
        return f"it repeats {first}; expected one row for {shown}.{apart * is_of_sheets}"

    review.report(
        table.name,
        "",
        f"{is_whole} and row_id not in (select min(rowid) from raw.{table.name} group by {key})",
        say,
        also=f"(select min(other.rowid) from raw.{table.name} as other where {same}) as first_row",
    )


def _check_subtotals(review: Review, table: Table) -> None:
    """A subtotal that passed for one of the user's codes would count its rows twice."""
    for column in table.columns:
        is_class = column.name in ("territory", "class_group", "rating_class", "level") and column.name in table.key
        if is_class or column.never_total:
            said = "this looks like a subtotal. Only the last row may be a Total; remove the others."
            review.report(table.name, column.name, f"{column.name} ~ '(?i){TOTAL_LABEL}'", said.format_map)
