"""Development triangles as shaded tables, and the chart of development by age."""

import math
from collections.abc import Callable, Mapping, Sequence

from . import charts
from .document import Chart, Column, Exhibit, Mark, Row, Table
from .formulas import called, figure
from .results import grouped
from .styles import DOLLARS, FACTOR, PERIOD

SELECTED = Mark("S", "selected in place of the computed figure")
AGES = Column("ages", "Months", value=lambda row: f"{row['age_months']} to {next_age(row)}")
_UNUSED = Mark("", "not averaged: older than the years used, or past the ultimate age", is_faint=True)
_MARKS = {
    "excluded": Mark("X", "excluded by the actuary", is_struck=True),
    "trimmed_high": Mark("H", "trimmed as the highest", is_struck=True),
    "trimmed_low": Mark("L", "trimmed as the lowest", is_struck=True),
    "older": _UNUSED,
    "past_ultimate_age": _UNUSED,
}
# The columns that tell one triangle from another.
_TRIANGLE = ("line", "coverage", "scope")
_YEAR = Column("year_ending", "Year ending", PERIOD)


def next_age(row: Row) -> int:
    return int(row["age_months"] + row.get("step_months", 12))


def link_ratio(row: Row, keys: Sequence[str] = _TRIANGLE) -> str:
    return figure("link_ratios", *(row[name] for name in keys), row["year_ending"], f"at_{row['age_months']}")


def losses_at(row: Row, age: int, keys: Sequence[str] = _TRIANGLE) -> str:
    return figure("triangles", *(row[name] for name in keys), row["year_ending"], f"at_{age}")


def growth(later: str, earlier: str) -> tuple[str, str]:
    """Names the two sides of a link ratio for its footnote."""
    return called(later, "the losses at the later age"), called(earlier, "the losses at the earlier age")


def _years(cells: Sequence[Row], value: str, keys: Sequence[str]) -> list[Row]:
    """A row for each accident year, with a column for each age."""
    return [
        {name: year[0][name] for name in (*keys, "year_ending")}
        | {f"at_{cell['age_months']}": cell[value] for cell in year}
        | {"cells": {cell["age_months"]: cell for cell in year}}
        for _, year in sorted(grouped(cells, "year_ending").items())
    ]


def _ages(cells: Sequence[Row]) -> list[int]:
    return sorted({cell["age_months"] for cell in cells})


def losses_exhibit(cells: Sequence[Row], name: Callable[[Row], str], keys: Sequence[str] = _TRIANGLE) -> Exhibit:
    def column(age: int, low: float, high: float) -> Column:
        name = f"at_{age}"
        return Column(name, f"{age} months", DOLLARS, shade=lambda row: (row[name] - low) / (high - low or 1))

    tables = []
    for triangle in grouped(cells, *keys).values():
        losses = [cell["losses"] for cell in triangle]
        columns = [_YEAR, *(column(age, min(losses), max(losses)) for age in _ages(triangle))]
        tables.append(
            Table(name(triangle[0]), columns, _years(triangle, "losses", keys), "triangles", (*keys, "year_ending"))
        )
    return Exhibit("Loss triangles", "Each year's cumulative losses, by age. Darker is larger.", tables)


def link_ratios_exhibit(
    ratios: Sequence[Row], name: Callable[[Row], str], rounds: int | None, keys: Sequence[str] = _TRIANGLE
) -> Exhibit:
    def column(age: int, later: int) -> Column:
        def losses(row: Row, at: int) -> str:
            return losses_at(row, at, keys)

        def ratio(row: Row) -> str | None:
            return "/".join(growth(losses(row, later), losses(row, age))) if age in row["cells"] else None

        return Column(
            f"at_{age}",
            f"{age} to {later}",
            FACTOR,
            formula=ratio,
            rounds=rounds,
            source=lambda row: losses(row, age) if age in row["cells"] else None,
            mark=lambda row: _MARKS.get(row["cells"].get(age, {}).get("status")),
            shade=lambda row: min(1, math.sqrt(abs(row[f"at_{age}"] - 1) / 0.4)),
        )

    tables = [
        Table(
            name(triangle[0]),
            [_YEAR, *(column(*ages) for ages in sorted({(row["age_months"], next_age(row)) for row in triangle}))],
            _years(triangle, "link_ratio", keys),
            "link_ratios",
            (*keys, "year_ending"),
            notes=[
                f"{name(row)}, year ending {row['year_ending']}, {row['age_months']} months, "
                f"is excluded: {row['exclusion_reason']}"
                for row in triangle
                if row["status"] == "excluded"
            ],
        )
        for triangle in grouped(ratios, *keys).values()
    ]
    return Exhibit("Link ratios", "Growth from one age to the next, in months. Darker is further from 1.", tables)


def development_chart(title: str, factors: Sequence[Row], series: Mapping[str, str]) -> Chart | None:
    """`series` gives the name to show for each column."""
    curves = {
        name: [(row["age_months"], row[column]) for row in factors if row[column] is not None]
        for column, name in series.items()
    }
    lines = [charts.Series(name, curve, curve) for name, curve in curves.items()]
    return charts.lines(title, lines, lambda age: f"{age:g}", ("Age in months", "Factor"), FACTOR)
