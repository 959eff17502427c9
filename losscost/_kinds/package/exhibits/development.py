"""Loss development in a package review of records."""

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import FACTOR
from losscost._exhibits.triangles import AGES, SELECTED, development_chart, link_ratios_exhibit, losses_exhibit

from .names import Names

_SERIES = {"factor_to_ultimate": "To ultimate", "selected_factor": "To the next age"}


def exhibits(results: Results, names: Names) -> list[Exhibit]:
    def triangles(table: str) -> list[Row]:
        return [row | {"line": "", "scope": "state"} for row in results.rows(table, "coverage")]

    coverages = grouped(results.rows("package_development_factors", "coverage", "age_months"), "coverage").values()
    columns = [
        AGES,
        Column("computed_factor", "Average", FACTOR, note="of the link ratios in use", is_fixed=True),
        Column(
            "selected_factor",
            "Factor used",
            FACTOR,
            note="= [computed_factor], unless one is selected",
            is_fixed=True,
            mark=lambda row: SELECTED if row["is_selected"] else None,
        ),
        Column(
            "factor_to_ultimate",
            "Factor to ultimate",
            FACTOR,
            note="= [selected_factor] at this age and all later ones * the selected tail factor",
            is_fixed=True,
        ),
        results.reason_column("selected_factor_{age_months}"),
    ]
    factors = Exhibit(
        "Development factors",
        "How much a year's capped losses will still grow, from each age in months to the next and on to ultimate.",
        [
            *(development_chart(names.coverage(found[0]), found, _SERIES) for found in coverages),
            *(Table(names.coverage(found[0]), columns, found) for found in coverages),
        ],
    )
    return [
        factors,
        link_ratios_exhibit(triangles("package_link_ratios"), names.coverage, rounds=None),
        losses_exhibit(triangles("package_triangles"), names.coverage),
    ]
