"""Holds a file's Total row against the rows above it."""

import math
from decimal import Decimal

from losscost._base.database import identifier, literal
from losscost._base.finding import NOTICE, STOP
from losscost._base.wording import quoted

from ..cells import figures
from ..cells.columns import Reading
from ..cells.figures import COMMA, POINT
from ..declarations.tables import Column
from ..files.header import is_total_label, tidy
from ..files.source import Source
from ..review import Review


def check_total(review: Review, file: str, source: Source, readings: dict[str, Reading], stored: str) -> None:
    """`stored` is the file's rows, typed."""
    assert source.total
    where = f"{file}, {source.places([source.row_count])[0]}"
    mistakes = []
    for column in source.header.columns:
        text = tidy(source.total.get(column.name, ""))
        # Empty cells of a factor have become 1, so its sum is no longer the file's.
        if column.is_numeric and not column.default and text and not is_total_label(text):
            added = _sum_if_different(review, column, text, readings[column.name].decimal_mark, stored)
            if added is not None:
                mistakes.append(
                    f"{where}, column {column.title}: the Total is {quoted(figures.as_shown(text))}, but the rows "
                    f"above add to {added:,.15g}. A row may be missing or wrong."
                )
    review.findings.add("wrong total", mistakes)
    if not mistakes:
        # Only an amount proves that the row is a total. A selection may well have that word for its key.
        is_proved = any(each.amount and tidy(source.total.get(each.name, "")) for each in source.header.columns)
        has_figures = any(each.is_numeric and tidy(source.total.get(each.name, "")) for each in source.header.columns)
        outcome = "agrees with the rows above" if is_proved else "sums no amount"
        said = f"{where}: the Total row {outcome}, and is left out."
        level = STOP if has_figures and not is_proved else NOTICE
        review.findings.warn("total_row", source.header.table.title, said, level=level)


def _sum_if_different(review: Review, column: Column, text: str, mark: str, stored: str) -> float | None:
    """An amount must equal the sum, to the decimals shown. Any other figure may also be an average."""
    cell, name = literal(text), identifier(column.name)
    # A column of whole numbers does not show which mark its total uses.
    readings = ", ".join(
        f"if({figures.is_number(cell, each)}, {figures.value(cell, each)}, null)"
        for each in (mark, COMMA if mark == POINT else POINT)
    )
    totals, added, least, most = review.row(
        f"select [{readings}], coalesce(fsum({name}), 0), min({name}), max({name}) from {stored}"
    )
    for total in (each for each in totals if each is not None):
        decimals = max(0, -int(Decimal(repr(total)).normalize().as_tuple().exponent))
        is_average = not column.amount and least is not None and least <= total <= most
        if is_average or math.isclose(total, added, rel_tol=1e-12, abs_tol=0.5 * 10.0**-decimals):
            return None
    return float(added)
