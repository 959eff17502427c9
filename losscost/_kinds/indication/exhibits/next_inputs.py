"""The next review's inputs: the proposed plan, and the rate history with this change in it."""

from losscost._exhibits.carry_forward import columns
from losscost._exhibits.document import Row
from losscost._exhibits.results import Results, indexed

from ..codes import ALL


def _as_given(rows: list[Row]) -> list[Row]:
    """A review of one coverage need not name it."""
    if any(row["coverage"] != ALL for row in rows):
        return rows
    return [{name: cell for name, cell in row.items() if name != "coverage"} for row in rows]


def rating_factors(results: Results) -> list[Row]:
    """A coverage that was passed over keeps its factors."""
    key = ("coverage", "variable", "level")
    proposed = {tuple(map(row.get, key)): row["proposed_factor"] for row in results.rows("rate_relativities")}
    return _as_given(
        [
            columns(row, *key) | {"factor": proposed.get(tuple(map(row.get, key)), row["factor"])}
            for row in results.rows("rate_rating_factors", *key)
        ]
    )


def rate_changes(results: Results) -> list[Row]:
    """Changes that are dated later stay. One for renewals on the effective date is this review's, and is replaced."""
    day, key = results.run["effective_date"], ("coverage", "effective_date")
    selected = [
        {"coverage": row["coverage"], "effective_date": day, "change": row["selected_change"], "applies_to": "renewals"}
        for row in results.rows("rate_indications")
        if day and row["selected_change"]
    ]
    history = (*results.rows("rate_levels"), *results.rows("rate_later_changes"))
    given = (columns(row, *key, "change", "applies_to") for row in history)
    changes = indexed([*given, *selected], *key, "applies_to")
    return _as_given(results.in_order(changes.values(), *key)) if selected else []


CARRIED = {"rating_factors.csv": rating_factors, "rate_changes.csv": rate_changes}
