"""Minimum bias relativities, before and after credibility (method, steps 2 to 5)."""

from collections.abc import Sequence
from typing import Any

from losscost._base.wording import label
from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import figure, given_or
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, COUNT, DOLLARS, FACTOR, Style, plain

from .names import Names

_KEY = ("coverage", "variable", "level")
_GIVEN = Mark("G", "given, in place of the fitted relativity")
_CAPPED = Mark("C", "held at its implicit factor's limit, and merged with monoline for another pass")
_CREDIBILITY = {
    "least_squares": "= P / (P + K), with P the experience period's loss costs",
    "bailey": "= the square root of occurrences / the full standard, at most 1",
}


def relativities(results: Results, names: Names) -> Exhibit:
    methods = {row["coverage"]: row["method"] for row in results.rows("package_convergence")}
    blocks: list[Table | Chart | None] = []
    for coverage, rows in grouped(results.rows("package_relativities", *_KEY), "coverage").items():
        title = names.coverage(rows[0])
        columns = _columns(results, names, methods[coverage])
        blocks.append(Table(title, columns, rows, "relativities", _KEY, band=lambda row: label(row["variable"])))
        blocks += [_chart(title, levels, names) for levels in grouped(rows, "variable").values()]
    return Exhibit(
        "Relativities by level",
        "One factor for each level, fitted so that their product matches the cells, then given its credibility. "
        "A type of policy's change is its relativity against monoline's.",
        blocks,
    )


def _columns(results: Results, names: Names, method: str) -> list[Column]:
    totals = indexed(results.rows("package_experience_totals"), *_KEY)
    is_one_way = method == "one_way"

    def experience(row: Row) -> str | None:
        key = tuple(row[name] for name in _KEY)
        is_same = key in totals and totals[key]["latest_year_loss_costs"] == row["weight"]
        return figure("totals", *key, "latest_year_loss_costs") if is_same else None

    def fixed(name: str, heading: str, style: Style = FACTOR, **options: Any) -> Column:
        return Column(name, heading, style, is_fixed=True, **options)

    return [
        Column("level", "Level", value=names.level),
        Column("weight", "Latest year's loss costs", DOLLARS, source=experience),
        fixed(
            "fitted_relativity",
            "Fitted",
            note="= the level's ratio / the coverage's" if is_one_way else "by minimum bias",
        ),
        fixed("formula_relativity", "Formula", mark=lambda row: _GIVEN if row["is_given"] else None),
        fixed("credibility", "Credibility", note=_CREDIBILITY.get(method, _CREDIBILITY["least_squares"])),
        fixed(
            "weighted_relativity",
            "Weighted",
            note="= [formula_relativity] * [credibility] + 1 - [credibility]"
            if is_one_way
            else "= [formula_relativity] ^ [credibility]",
        ),
        fixed(
            "balanced_relativity",
            "Balanced",
            plain(4) if is_one_way else FACTOR,
            note="= [weighted_relativity], scaled to the package types together, and then to a mean of 1"
            if is_one_way
            else "= [weighted_relativity] / its mean, weighted by [weight]",
            mark=lambda row: _CAPPED if row["capped"] else None,
        ),
        fixed("indicated_change", "Indicated change", CHANGE, note="= [balanced_relativity] / monoline's - 1"),
    ]


def _chart(coverage: str, levels: Sequence[Row], names: Names) -> Chart | None:
    heaviest = sorted(levels, key=lambda row: -row["weight"])[: charts.MOST_ROWS]
    shown = [row for row in levels if row in heaviest]
    some = f", the largest {len(shown)}" if len(shown) < len(levels) else ""
    return charts.factor_dots(
        f"{coverage}, by {label(levels[0]['variable']).lower()}{some}",
        "Relativity",
        [*map(names.level, shown)],
        {
            "Before credibility": [row["formula_relativity"] for row in shown],
            "After credibility and balance": [row["balanced_relativity"] for row in shown],
        },
        plain(2),
    )


def convergence(results: Results, names: Names) -> Exhibit:
    columns = [
        Column("coverage", "Coverage", value=names.coverage),
        Column("method", "Method", value=lambda row: label(row["method"])),
        Column("pass_number", "Pass", COUNT, note="counts the fits: each cap calls for another"),
        Column("iterations", "Sweeps", COUNT),
        Column("residual", "Last move", Style("{:.1E}".format, "0.0E+00"), note="is the largest of any factor's"),
        Column("capped_types_of_policy", "Types merged with monoline", is_optional=True),
    ]
    rows = [row for row in results.rows("package_convergence", "coverage", "pass_number") if row["method"] != "one_way"]
    return Exhibit(
        "Convergence",
        "Minimum bias sweeps through the variables, fitting each in turn, until no factor moves.",
        [Table("", columns, rows)],
    )


def monoline_changes(results: Results, names: Names) -> Exhibit:
    def level(variable: str) -> Column:
        def name(row: Row) -> str:
            return names.level(row | {"variable": variable, "level": row[variable]})

        return Column(variable, label(variable), value=name, is_optional=True)

    def relativity(variable: str) -> Column:
        def source(row: Row) -> str | None:
            return (
                figure("relativities", row["coverage"], variable, row[variable], "balanced_relativity")
                if row[variable]
                else None
            )

        return Column(
            f"{variable}_relativity",
            f"{label(variable)} relativity",
            FACTOR,
            source=source,
            is_fixed=True,
            is_optional=True,
        )

    variables = ("class_group", "territory")
    tables = []
    for rows in grouped(results.rows("package_monoline_changes", "coverage", *variables), "coverage").values():
        used = [variable for variable in variables if rows[0][f"{variable}_relativity"] is not None]
        product = "*".join(
            ["(1+[statewide_change])", "[monoline_relativity]", *(f"[{each}_relativity]" for each in used)]
        )
        columns = [
            *(map(level, used) if used else [Column("all", "Class group", value=lambda row: "All")]),
            Column("statewide_change", "Statewide change", CHANGE, formula=given_or("[@statewide_change]", "0")),
            Column(
                "monoline_relativity",
                "Monoline relativity",
                FACTOR,
                note="is monoline's balanced relativity",
                is_fixed=True,
            ),
            *map(relativity, used),
            Column("indicated_change", "Indicated change", CHANGE, formula=f"{product}-1", rounds=3),
        ]
        tables.append(Table(names.coverage(rows[0]), columns, rows))
    return Exhibit(
        "Monoline changes",
        "What the same fit indicates for each line's monoline loss costs. This review does not file them.",
        tables,
    )
