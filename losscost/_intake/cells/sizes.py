"""What a column's numbers are multiplied by: the setting `scale`, or what the row of units says."""

from collections.abc import Mapping

from losscost._base.database import identifier
from losscost._base.wording import quoted

from ..declarations.tables import Column
from ..files import units
from ..files.source import Source
from ..layouts import heading
from ..review import Review
from .columns import Reading


def resized(review: Review, name: str, source: Source, readings: Mapping[str, Reading]) -> dict[str, str]:
    """The SQL value of each column that is not read as it stands."""
    values = {}
    for column in (each for each in source.header.given if each.type == "number"):
        value, unit = readings[column.name].value, source.header.units.get(column.name, "")
        if units.is_percent(unit) and not column.amount:
            values[column.name] = _from_percent(review, name, source, column, value)
        elif (scale := _scale(review, name, source, column, unit)) != 1:
            # Without the rounding, 1234.567 thousand would not be 1,234,567.
            values[column.name] = f"round(({value}) * {scale!r}::double, 6)"
    return values


def _scale(review: Review, name: str, source: Source, column: Column, unit: str) -> float:
    table = source.header.table
    scale = table.layout.scale if column.is_scaled else None
    stated = units.multiple(unit) if column.amount or column.is_scaled else None
    where = f"{name}, row {source.header.row + 2}: the row of units says {quoted(unit)}"
    if scale is None and column.is_scaled and not stated and units.is_unclear(unit):
        said = f"{where}, but the amounts are read as they stand. Set scale under {heading(table.title)}."
        review.findings.warn("stated_units", table.title, said)
    elif scale is not None and stated and stated != scale:
        said = f"{where}, but the setting scale is {scale:g}, and that is what counts."
        review.findings.warn("stated_units", table.title, said)
    return scale or stated or 1


def _from_percent(review: Review, name: str, source: Source, column: Column, value: str) -> str:
    """A workbook shows 0.05 as 5%, so a column of small numbers may hold fractions already."""
    is_bare = f"not contains({identifier(column.name)}::varchar, '%')"
    [largest] = review.values(f"select max(abs({value})) filter ({is_bare}) from ({source.sql})")
    if largest and largest >= 1:
        return f"if({is_bare}, round(({value}) / 100, 12), {value})"
    if largest:
        review.findings.warn(
            "stated_units",
            f"{source.header.table.title}, {column.title}",
            f"{name}, column {column.title}: the row of units says %, but no number is 1 or more, so {largest:g} is "
            f"read as {100 * largest:g}%. If it means {largest:g}%, write the sign in each cell.",
        )
    return value
