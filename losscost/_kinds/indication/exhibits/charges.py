"""Loads on losses, provisions and expenses (method, steps 5 and 6). Each is selected, or a ratio of its history."""

from collections.abc import Iterator, Sequence

from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import figure, given_or, span
from losscost._exhibits.results import grouped
from losscost._exhibits.styles import CENTS, DOLLARS, plain
from losscost._exhibits.styles import PRECISE_PERCENT as PERCENT
from losscost._exhibits.triangles import SELECTED

from ..codes import in_words
from .coverages import YEAR, Coverage, for_each, reason_column

_OLDER = Mark("", "older than the years averaged", is_faint=True)


def load_factor(coverage: Coverage, part: str) -> str | None:
    return figure("loads", coverage.code, part, "factor") if coverage.rows("rate_loads", part=part) else None


def provisions(coverage: Coverage) -> str | None:
    return figure("provisions", coverage.code, "amount") if coverage.rows("rate_provisions") else None


def expense_total(coverage: Coverage, column: str) -> str | None:
    return figure("expenses", coverage.code, column) if coverage.rows("rate_expenses") else None


def loads(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Loads",
        "What is put back onto the losses as a share of them, and provisions that are added to them.",
        coverages,
        _load_tables,
    )


def expenses(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each("Expenses", "Underwriting expenses, as ratios to premium.", coverages, _expense_tables)


def _history(title: str, rows: Sequence[Row], name: str, key: Sequence[str], base: str) -> Table:
    """The total row is that of the years averaged, which are the latest."""
    used = [row for row in rows if row["is_used"]]
    total = {column: rows[0][column] for column in key} | {"label": "Years averaged"}
    total |= {column: sum(row[column] for row in used) for column in ("amount", base)}

    def ratio(row: Row) -> float | None:
        return float(row["amount"] / row[base]) if row[base] > 0 else None

    def summed(column: str) -> str:
        cells = [figure(name, *(row[each] for each in key), row["year_ending"], column) for row in used]
        return f"SUM({span(cells)})"

    total["ratio"] = ratio(total)
    formula = f"[amount]/[{base}]"
    columns = [
        YEAR,
        Column("amount", "Amount", DOLLARS, mark=lambda row: None if row["is_used"] else _OLDER),
        Column(base, base.capitalize(), DOLLARS),
        Column("ratio", "Ratio", PERCENT, ratio, formula),
    ]
    formulas = {"amount": summed("amount"), base: summed(base), "ratio": formula}
    return Table(title, columns, rows, name, (*key, "year_ending"), total=total, total_key=key, total_formulas=formulas)


def _ratio_columns(coverage: Coverage, selection: str, ratio: str, history: str, key: Sequence[str]) -> list[Column]:
    def address(row: Row) -> tuple[str, str, str]:
        return selection, row.get("part", ""), row[key[-1]]

    def of_history(row: Row) -> str | None:
        return None if row["historical_ratio"] is None else figure(history, *(row[name] for name in key), "ratio")

    return [
        Column(key[-1], key[-1].capitalize(), value=lambda row: in_words(row[key[-1]])),
        Column("historical_ratio", "From its history", PERCENT, source=of_history, is_optional=True),
        Column(
            ratio,
            "Ratio used",
            PERCENT,
            formula=lambda row: (
                None
                if row[ratio] is None
                else given_or(coverage.chosen(*address(row)), "[historical_ratio]" if of_history(row) else "0")
            ),
            source=lambda row: coverage.chosen(*address(row)),
            mark=lambda row: None if coverage.selected(*address(row)) is None else SELECTED,
        ),
        reason_column(lambda row: coverage.reason(*address(row))),
    ]


def _load_tables(coverage: Coverage) -> Iterator[Table]:
    key = "coverage", "part", "load"
    *ratios, reason = _ratio_columns(coverage, "loss_load", "ratio", "load_history", key)
    factor = Column(
        "factor", "Factor", plain(4), lambda row: None if row["ratio"] is None else 1 + row["ratio"], "1+[ratio]"
    )
    for part in coverage.parts:
        yield Table(
            coverage.title(part["part"], "loads"),
            [*ratios, factor, reason],
            coverage.rows("rate_loads", "load", part=part["part"]),
            "loads",
            key,
            total={"coverage": coverage.code, "part": part["part"], "label": "Product", "factor": part["load_factor"]},
            total_key=key[:2],
            total_formulas={"factor": "PRODUCT([:factor])"},
        )
    yield _provisions(coverage)
    for (part, load), rows in grouped(coverage.rows("rate_load_history", *key, "year_ending"), *key[1:]).items():
        yield _history(coverage.title(part, in_words(load)), rows, "load_history", key, "losses")


def _provisions(coverage: Coverage) -> Table:
    def chosen(row: Row) -> str:
        return coverage.chosen("provision", key=row["provision"])

    heading = "Ratio to premium" if coverage.is_loss_ratio else "Per exposure"
    return Table(
        coverage.title("provisions"),
        [
            Column("provision", "Provision", value=lambda row: in_words(row["provision"])),
            Column("amount", heading, coverage.per_base, formula=lambda row: given_or(chosen(row), "0"), source=chosen),
            reason_column(lambda row: coverage.reason("provision", key=row["provision"])),
        ],
        coverage.rows("rate_provisions", "provision"),
        "provisions",
        ("coverage", "provision"),
        total={"coverage": coverage.code, "label": "Total", "amount": coverage.assumptions["provisions"]},
        total_key=("coverage",),
        total_formulas={"amount": "SUM([:amount])"},
    )


def _expense_tables(coverage: Coverage) -> Iterator[Table]:
    key = "coverage", "category"
    *ratios, reason = _ratio_columns(coverage, "expense_ratio", "expense_ratio", "expense_history", key)
    selected = coverage.assumptions["fixed_expense_per_exposure"]
    sums = {f"{kind}_ratio": coverage.assumptions[f"{kind}_expense_ratio"] for kind in ("fixed", "variable")}
    yield Table(
        coverage.title("expenses"),
        [
            *ratios,
            Column(
                "fixed_share",
                "Share that is fixed",
                PERCENT,
                formula=lambda row: coverage.chosen_or_default("fixed_share", key=row["category"]),
                source=lambda row: coverage.chosen("fixed_share", key=row["category"]),
            ),
            Column("fixed_ratio", "Fixed", PERCENT, formula="[expense_ratio]*[fixed_share]"),
            Column("variable_ratio", "Variable", PERCENT, formula="[expense_ratio]*(1-[fixed_share])"),
            reason,
        ],
        coverage.rows("rate_expenses", "category"),
        "expenses",
        key,
        total={"coverage": coverage.code, "label": "Total", **sums},
        total_key=key[:1],
        total_formulas={name: f"SUM([:{name}])" for name in sums},
        notes=[]
        if selected is None
        else [f"The selected {CENTS.write(selected)} per exposure replaces the fixed ratios."],
    )
    for category, rows in grouped(coverage.rows("rate_expense_history", *key, "year_ending"), "category").items():
        yield _history(coverage.title(in_words(category)), rows, "expense_history", key, "premium")
