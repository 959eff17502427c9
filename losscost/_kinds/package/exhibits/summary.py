"""The overall change in package factors, and what drives it."""

from collections.abc import Sequence

from losscost._base.wording import change, counted, dollars, label, number
from losscost._exhibits import charts
from losscost._exhibits.document import Answer, Column, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.reasons import MOST_REASONS, share_of_change
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE

from .factors import CAPPED, SIDES, pmf_style
from .implicit import coverages
from .names import Names


def answer(results: Results, names: Names) -> Answer:
    factors = results.rows("package_factors", "type_of_policy")
    sides = indexed(results.rows("package_summary"), "side")
    overall = sides.get("combined", {})
    rows = [
        {"type_of_policy": code, "sides": indexed(found, "side")}
        for code, found in grouped(factors, "type_of_policy").items()
    ]

    def column(side: str, name: str, heading: str) -> Column:
        def cell(row: Row) -> Row:
            return dict(row["sides"].get(side, {}))

        return Column(
            f"{side}_{name}",
            heading,
            CHANGE if name.endswith("change") else pmf_style(factors),
            value=lambda row: cell(row).get(name),
            source=lambda row: figure("factors", side, row["type_of_policy"], name) if cell(row) else None,
            is_fixed=name.startswith("capped"),
            is_optional=True,
            group="Change" if side == "combined" else f"{label(side)} factor",
            mark=lambda row: CAPPED if name == "capped_pmf" and cell(row).get("is_capped") else None,
        )

    changes = {"indicated_change": "Indicated", "capped_change": "Capped"}
    table = Table(
        "Package modification factors",
        [
            Column("type_of_policy", "Type of policy", value=names.type_of_policy),
            *(column(side, f"{name}_pmf", label(name)) for side in SIDES for name in ("current", "capped")),
            *(column("combined", name, heading) for name, heading in changes.items()),
        ],
        rows,
        total={"label": "Overall"} | {f"combined_{name}": overall.get(name) for name in changes},
        total_formulas={f"combined_{name}": figure("factors", "combined", name) for name in changes},
    )
    by_coverage = coverages(results)
    indicated = {"Indicated": [row["net_indication"] for row in by_coverage]}
    return Answer(
        [(change(overall.get(name)), heading.lower()) for name, heading in reversed(changes.items())],
        _reasons(by_coverage, names),
        _remarks(factors, sides),
        table,
        charts.change_bars(
            "Indicated change by coverage", "Change in implicit factors", [*map(names.coverage, by_coverage)], indicated
        ),
    )


def _reasons(by_coverage: Sequence[Row], names: Names) -> list[str]:
    volume = sum(row["aggregate_loss_costs"] for row in by_coverage)
    changed = (row for row in by_coverage if row["net_indication"])
    largest = sorted(changed, key=lambda row: -abs(row["aggregate_loss_costs"] * row["net_indication"]))
    return [
        f"{names.coverage(row)} {share_of_change(share * row['net_indication'])}: against monoline, its packages "
        f"need {change(row['net_indication'])}, and it has {number(100 * share)}% of the loss costs."
        for row in largest[:MOST_REASONS]
        for share in [row["aggregate_loss_costs"] / volume]
    ]


def _remarks(factors: Sequence[Row], sides: dict[str, Row]) -> list[str]:
    remarks = [
        f"{label(side)} factors change by {change(row['capped_change'])} ({change(row['indicated_change'])} indicated)."
        for side in SIDES
        if (row := sides.get(side)) and row["indicated_change"] is not None
    ]
    if capped := sum(row["is_capped"] for row in factors):
        unplaced = sides["combined"]["unplaced_revenue"]
        rest = f"{dollars(unplaced)} of revenue is given up" if unplaced else "others rise to keep the revenue"
        remarks.append(f"The cap holds {counted(capped, 'factor')} at the maximum, and {rest}.")
    return remarks
