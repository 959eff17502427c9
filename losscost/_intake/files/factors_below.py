"""Finds where a triangle with its ages across ends, if link ratios and their averages are worked out under it."""

import re

from .. import limits
from ..cells import dates
from .header import Header, Rows, heading_of, is_total_label

_FACTOR = r"\D*|-?\d\d?(\.\d*|,\d\d?|,\d{4,})?|[\d.,]+ ?%|\d+ ?[-:/to]+ ?(\d+|[Uu]lt\w*)|#DIV/0!"


def rows_above_factors(header: Header) -> Rows:
    """Give no rows, unless the rest start with a label in place of a year, bring no new year, and hold only factors."""
    if not header.ages or "year_ending" not in header.positions or len(header.below) > 2 * limits.TITLE_ROWS:
        return []
    rows = [{name: "".join(row[at : at + 1]) for name, at in header.positions.items()} for row in header.below]
    keys = [[cell for name, cell in row.items() if name not in header.ages] for row in rows]
    years = (row["year_ending"] for row in rows)
    is_label = [not (re.search(r"\d{4}", year) or dates.readings(year) or is_total_label(year)) for year in years]
    end = next((at for at, row in enumerate(rows) if row["year_ending"] and is_label[at]), 0)
    above = [bool(re.fullmatch(_FACTOR, row[age])) for row in rows[:end] for age in header.ages if row[age]]
    only_factors = all(
        (is_label[at] or keys[at] in keys[:end])
        and all(
            re.fullmatch(_FACTOR, rows[at][age]) or heading_of(rows[at][age]) == heading_of(age) for age in header.ages
        )
        for at in range(end, len(rows))
    )
    return header.below[:end] if only_factors and sum(above) < len(above) / 2 else []
