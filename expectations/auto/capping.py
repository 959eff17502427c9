"""Limits on territory changes."""

from ..rules import FLOAT_ERROR, control_total, no_rows
from .scope import AUTO

_TERRITORIES = "int_auto_territories_indexed left join iterated.territory_limits using (line, coverage, territory)"

CHECKS = [
    no_rows(
        "iterated.territory_limits",
        "Each territory's change is within its limits, before rounding.",
        f"""
        select line, coverage, territory, limited_index * (1 + filed_change) - 1 as change from {_TERRITORIES}
        where change is null or filed_change <> 0
            and (change < change_minimum - {FLOAT_ERROR} or change > change_maximum + {FLOAT_ERROR})
        """,
        applies=AUTO,
    ),
    control_total(
        "iterated.territory_limits",
        "Limiting the territories keeps the statewide change.",
        "line, coverage",
        "select line, coverage, weight * index_to_state as amount from int_auto_territories_indexed",
        f"select line, coverage, weight * limited_index as amount from {_TERRITORIES}",
    ),
]
