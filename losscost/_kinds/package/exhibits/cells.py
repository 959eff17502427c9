"""Experience by cell, its totals, and the estimate of cell credibility (method, step 1)."""

from losscost._base.wording import label, readable
from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import COUNT, DOLLARS, FACTOR, plain

from .names import Names

_CELL = ("type_of_policy", "class_group", "territory")


def _experience_columns(results: Results) -> list[Column]:
    # With records, the cells are trended and developed, so they depend on the selections.
    is_rebuilt = bool(results.rows("record_reconciliation"))
    return [
        Column("latest_year_loss_costs", "Latest year's loss costs", DOLLARS, is_fixed=is_rebuilt),
        Column("experience_period_loss_costs", "Experience period's loss costs", DOLLARS, is_fixed=is_rebuilt),
        Column("occurrences", "Occurrences", COUNT, is_optional=True),
        Column("experience_ratio", "Experience ratio", FACTOR, is_fixed=is_rebuilt),
    ]


def totals(results: Results, names: Names) -> Exhibit:
    key = ("coverage", "variable", "level")
    columns = [
        Column("level", "Level", value=names.level),
        *_experience_columns(results),
        Column("credibility_weighted_ratio", "Credibility-weighted ratio", FACTOR, is_fixed=True, is_optional=True),
    ]
    tables = [
        Table(
            names.coverage(total),
            columns,
            levels,
            "totals",
            key,
            band=lambda row: label(row["variable"]),
            total=total | {"label": "All cells"},
            total_key=("coverage",),
            notes=["Ratios are the means of the cells', weighted by (1)."],
        )
        for *levels, total in grouped(results.rows("package_experience_totals", *key), "coverage").values()
    ]
    return Exhibit("Experience by level", "The cells, totalled for each level of each rating variable.", tables)


def cells(results: Results, names: Names) -> Exhibit:
    def class_group(row: Row) -> str:
        return names.level(row | {"variable": "class_group", "level": row["class_group"]}) or "All classes"

    columns = [
        Column("class_group", "Class group", value=class_group),
        Column("territory", "Territory", is_optional=True),
        *_experience_columns(results),
        Column(
            "cell_credibility",
            "Credibility",
            FACTOR,
            note="= (C - 3) / C * P / (P + K) + 3 / C, for C cells in the policy group and P = "
            "[experience_period_loss_costs]",
            is_fixed=True,
            is_optional=True,
        ),
        Column(
            "credibility_weighted_ratio",
            "Weighted ratio",
            FACTOR,
            note="is given, or blends [experience_ratio] with its policy group's mean, and takes its place",
            is_fixed=True,
            is_optional=True,
        ),
        Column(
            "relativity",
            "Relativity",
            FACTOR,
            note="= the ratio / the coverage's mean, weighted by [latest_year_loss_costs]",
            is_fixed=True,
        ),
        Column(
            "balanced_cell_relativity",
            "Balanced relativity",
            FACTOR,
            note="= the product of its levels' balanced relativities",
            is_fixed=True,
        ),
    ]
    tables = [
        Table(names.coverage(rows[0]), columns, rows, band=names.type_of_policy)
        for rows in grouped(results.rows("package_cell_experience", "coverage", *_CELL), "coverage").values()
    ]
    return Exhibit("Experience by cell", "Adjusted losses over loss costs, for each combination of levels.", tables)


def credibility(results: Results, names: Names) -> Exhibit:
    columns = [
        Column("policy_group", "Policy group", value=lambda row: readable(row["policy_group"])),
        Column("territory", "Territory", is_optional=True),
        Column("cell_count", "Cells", COUNT),
        Column("mean_ratio", "Mean ratio", FACTOR, is_fixed=True),
        Column("within_variance", "Variance within cells", plain(1), is_fixed=True),
        Column("between_variance", "Variance between cells", plain(6), is_fixed=True),
        Column(
            "k",
            "K",
            DOLLARS,
            note="= [within_variance] / [between_variance]; empty (infinite) unless [between_variance] is above 0",
            is_fixed=True,
        ),
    ]
    rows = results.rows("package_cell_credibility", "coverage", "policy_group", "territory")
    return Exhibit(
        "Cell credibility",
        "The Bühlmann-Straub estimate of K, from how the cells' ratios vary by year and among themselves.",
        [Table("", columns, rows, band=names.coverage)],
    )
