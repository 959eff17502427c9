"""The package modification factors, and the manual's page of them (method, steps 7 and 8)."""

from collections.abc import Callable, Sequence

from losscost._base.wording import label
from losscost._exhibits import charts
from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import called, figure, selection, span, weighted_mean
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, DOLLARS, FACTOR, Style, decimals_needed, plain

from .implicit import implicit_rows
from .names import Names

SIDES = ("property", "liability")
CAPPED = Mark("C", "held at the maximum")
_VOLUME, _BASE = "aggregate_loss_costs", "base_loss_costs"
_CALLED = {
    _VOLUME: "loss costs",
    _BASE: "loss costs at monoline prices",
    "indicated_ipmf": "indicated implicit factor",
    "indicated_pmf": "indicated factor",
    "current_pmf": "current factor",
}


def pmf_style(rows: Sequence[Row]) -> Style:
    return plain(decimals_needed((row["current_pmf"] for row in rows), 2))


def package_factors(results: Results, names: Names) -> Exhibit:
    rows = results.rows("package_factors", "type_of_policy")
    by_side = grouped(rows, "side")
    totals = indexed(results.rows("package_summary"), "side")
    columns = _columns(results, names)
    side_formulas = {
        _VOLUME: f"SUM([:{_VOLUME}])",
        "current_pmf": results.r(3, f"[{_VOLUME}]/SUMPRODUCT([:{_VOLUME}]/[:current_pmf])"),
        "indicated_pmf": f"SUMPRODUCT([:indicated_pmf],[:{_BASE}])/SUM([:{_BASE}])",
        "indicated_change": "[indicated_pmf]/[current_pmf]-1",
    }
    weighed = [side for side in SIDES if totals.get(side, {}).get(_VOLUME)]
    changes = [
        f"({figure('factors', side, 'indicated_pmf')}/{figure('factors', side, 'current_pmf')}-1)" for side in weighed
    ]
    combined_formulas = {
        _VOLUME: side_formulas[_VOLUME],
        "indicated_change": weighted_mean(changes, [figure("factors", side, _VOLUME) for side in weighed]),
    }
    tables = [
        Table(
            label(side),
            columns,
            by_side[side],
            "factors",
            ("side", "type_of_policy"),
            total=totals[side] | {"label": "Statewide"},
            total_key=("side",),
            total_formulas=combined_formulas if side == "combined" else side_formulas,
        )
        for side in (*SIDES, "combined")
        if side in by_side
    ]
    pictures = [
        charts.factor_dots(
            f"{label(side)} factors",
            "Package modification factor",
            [*map(names.type_of_policy, by_side[side])],
            {label(name): [row[f"{name}_pmf"] for row in by_side[side]] for name in ("current", "indicated", "capped")},
            plain(2),
        )
        for side in SIDES
        if side in by_side
    ]
    return Exhibit(
        "Package factors",
        "Each type of policy's factor is the average of its coverages' implicit factors. "
        "Capping holds it at the maximum, and moves the revenue lost to factors that have room.",
        [*pictures, *tables],
    )


def _columns(results: Results, names: Names) -> list[Column]:
    coverages = grouped(implicit_rows(results), "type_of_policy", "side")

    def of_coverages(row: Row, column: str) -> list[str]:
        found = coverages.get((row["type_of_policy"], row["side"]), [])
        return [figure("implicit", each["type_of_policy"], each["coverage"], column) for each in found]

    def of_sides(row: Row, column: str) -> list[str]:
        code = row["type_of_policy"]
        found = (figure("factors", side, code, column) for side in SIDES if (code, side) in coverages)
        return [called(each, f"each side's {_CALLED[column]}") for each in found]

    def spanned(row: Row, column: str) -> str:
        return called(span(of_coverages(row, column)), f"each coverage's {_CALLED[column]}")

    def first_coverage(column: str) -> Callable[[Row], str | None]:
        return lambda row: next(iter(of_coverages(row, column)), None)

    def total(name: str, heading: str) -> Column:
        def formula(row: Row) -> str:
            return "+".join(of_sides(row, name)) if row["side"] == "combined" else f"SUM({spanned(row, name)})"

        return Column(name, heading, DOLLARS, formula=formula, source=first_coverage(name))

    def indicated(row: Row) -> str:
        if row["side"] == "combined":
            return weighted_mean(of_sides(row, "indicated_pmf"), of_sides(row, _BASE))
        products = f"SUMPRODUCT({spanned(row, 'indicated_ipmf')},{spanned(row, _BASE)})"
        return f"{products}/[{_BASE}]" if row[_BASE] else "[current_pmf]"

    def indicated_change(row: Row) -> str:
        if row["side"] != "combined":
            return "[indicated_pmf]/[current_pmf]-1"
        ratios = map("{}/{}".format, of_sides(row, "indicated_pmf"), of_sides(row, "current_pmf"))
        return weighted_mean(list(ratios), of_sides(row, _VOLUME)) + "-1"

    return [
        Column("type_of_policy", "Type of policy", value=names.type_of_policy),
        total(_VOLUME, "Loss costs"),
        total(_BASE, "At monoline prices"),
        Column("current_pmf", "Current factor", FACTOR),
        Column(
            "indicated_pmf",
            "Indicated factor",
            FACTOR,
            formula=indicated,
            rounds=3,
            source=first_coverage("indicated_ipmf"),
        ),
        Column("indicated_change", "Indicated change", CHANGE, formula=indicated_change, rounds=3),
        Column("target_pmf", "After capping", FACTOR, is_fixed=True),
        Column(
            "capped_pmf",
            "Capped factor",
            FACTOR,
            note="= [target_pmf] to two decimals, which the statewide average does not round",
            is_fixed=True,
            mark=lambda row: CAPPED if row["is_capped"] else None,
        ),
        Column(
            "capped_change",
            "Capped change",
            CHANGE,
            note=f"= [capped_pmf] / [current_pmf] - 1; combined, the two sides' changes weighted by [{_VOLUME}]",
            is_fixed=True,
        ),
    ]


def manual_page(results: Results, names: Names) -> Exhibit:
    def capped(side: str) -> Column:
        def source(row: Row) -> str | None:
            return None if row[f"{side}_pmf"] is None else figure("factors", side, row["type_of_policy"], "capped_pmf")

        return Column(f"{side}_pmf", label(side), plain(2), source=source, is_fixed=True, is_optional=True)

    rows = results.rows("package_manual_factors", "type_of_policy")

    def given(name: str, heading: str) -> Column:
        style = plain(decimals_needed((row[name] for row in rows), 2))
        return Column(name, heading, style, source=lambda row: selection(name), is_optional=True)

    columns = [
        Column("type_of_policy", "Type of policy", value=names.type_of_policy),
        *map(capped, SIDES),
        given("division_two_pmf", "Division two"),
        given("other_divisions_pmf", "Other divisions"),
    ]
    return Exhibit(
        "Manual page",
        "The revised package modification factors: the capped ones, to two decimals.",
        [Table("", columns, rows)],
    )
