"""The implicit factor of each coverage and type of policy (method, steps 6 and 8)."""

from losscost._base.wording import label
from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import called, figure, given_or, weighted_mean
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, DOLLARS, FACTOR
from losscost._exhibits.triangles import SELECTED

from .names import Names

_LIMITED = Mark("C", "held at the lowest or highest implicit factor allowed")


def _property_first(rows: list[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: row["side"] != "property")


def coverages(results: Results) -> list[Row]:
    return _property_first(results.rows("package_coverage_summary", "coverage"))


def implicit_rows(results: Results) -> list[Row]:
    return _property_first(results.rows("package_implicit_factors", "type_of_policy", "coverage"))


def by_type_of_policy(results: Results, names: Names) -> Exhibit:
    levels = indexed(results.rows("package_relativities"), "coverage", "variable", "level")

    def level(row: Row) -> tuple[str, str, str] | None:
        keys = ((row["coverage"], "type_of_policy", code) for code in (row["type_of_policy"], "multiline"))
        return next((key for key in keys if key in levels), None)

    def mark(row: Row) -> Mark | None:
        if row["selected_ipmf"] is not None:
            return SELECTED
        is_held = row["indicated_ipmf"] != row["computed_ipmf"] or levels.get(level(row), {}).get("capped")
        return _LIMITED if is_held else None

    lowest, highest = (called(f"[@ipmf_{end}]", f"the selected {end}") for end in ("minimum", "maximum"))
    computed_change = results.r(3, "(1+[indicated_change])*[differential]-1")
    limited_change = results.r(3, "[indicated_ipmf]/[current_ipmf]-1")
    columns = [
        Column("coverage", "Coverage", value=names.coverage),
        Column("aggregate_loss_costs", "Loss costs", DOLLARS),
        Column("current_ipmf", "Current factor", FACTOR),
        Column("base_loss_costs", "At monoline prices", DOLLARS, formula="[aggregate_loss_costs]/[current_ipmf]"),
        Column(
            "indicated_change",
            "Change from experience",
            CHANGE,
            source=lambda row: figure("relativities", *key, "indicated_change") if (key := level(row)) else None,
            is_fixed=True,
        ),
        Column(
            "differential",
            "Differential",
            FACTOR,
            formula=given_or("[@differential]", "1"),
            source=lambda row: "[@differential]",
        ),
        Column("computed_ipmf", "Computed factor", FACTOR, formula=f"[current_ipmf]*(1+{computed_change})", rounds=3),
        Column(
            "indicated_ipmf",
            "Indicated factor",
            FACTOR,
            formula=given_or("[@selected_ipmf]", f"MIN(MAX([computed_ipmf],{lowest}),{highest})"),
            source=lambda row: "[@selected_ipmf]",
            mark=mark,
        ),
        Column(
            "net_indication",
            "Net change",
            CHANGE,
            formula=f"IF([indicated_ipmf]=[computed_ipmf],{computed_change},{limited_change})",
        ),
        Column(
            "capped_ipmf",
            "Capped factor",
            FACTOR,
            note="= [indicated_ipmf], moved with its capped package factor unless the coverage is multistate",
            is_fixed=True,
        ),
        results.reason_column("selected_ipmf", "differential"),
    ]
    key = ("type_of_policy", "coverage")
    tables = [
        Table(names.type_of_policy(rows[0]), columns, rows, "implicit", key, band=lambda row: label(row["side"]))
        for rows in grouped(implicit_rows(results), "type_of_policy").values()
    ]
    return Exhibit(
        "By type of policy", "The factor that each coverage's experience implies for each type of policy.", tables
    )


def by_coverage(results: Results, names: Names) -> Exhibit:
    types = grouped(implicit_rows(results), "coverage")

    def of_types(row: Row, column: str) -> list[str]:
        return [figure("implicit", each["type_of_policy"], each["coverage"], column) for each in types[row["coverage"]]]

    def mean(name: str, heading: str) -> Column:
        is_change = name == "net_indication"
        weight = "aggregate_loss_costs" if is_change else "base_loss_costs"
        words = "loss costs" + " at monoline prices" * (not is_change)
        return Column(
            name,
            heading,
            CHANGE if is_change else FACTOR,
            formula=lambda row: weighted_mean(
                of_types(row, name), [called(each, words) for each in of_types(row, weight)]
            ),
            rounds=3,
            is_fixed=name == "capped_ipmf",
        )

    columns = [
        Column("coverage", "Coverage", value=lambda row: names.coverage(row) + " (multistate)" * row["multistate"]),
        Column("method", "Method", value=lambda row: label(row["method"]).replace("One way", "One-way")),
        Column(
            "aggregate_loss_costs",
            "Loss costs",
            DOLLARS,
            formula=lambda row: "+".join(of_types(row, "aggregate_loss_costs")),
            source=lambda row: of_types(row, "aggregate_loss_costs")[0],
            note="over the types of policy",
        ),
        mean("current_ipmf", "Current factor"),
        mean("net_indication", "Net change"),
        mean("indicated_ipmf", "Indicated factor"),
        mean("capped_ipmf", "Capped factor"),
    ]
    table = Table("", columns, coverages(results), band=lambda row: label(row["side"]))
    return Exhibit("By coverage", "The implicit factors, averaged over the types of policy.", [table])
