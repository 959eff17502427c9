"""Ultimate losses by each method, and their projection (method, steps 4 and 5)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import called, figure, given_or, if_given
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import COUNT, DOLLARS, FACTOR, PERCENT, Style
from losscost._exhibits.triangles import SELECTED

from ..codes import BASES, METHODS, TECHNIQUES
from .charges import load_factor
from .coverages import YEAR, Coverage, for_each, indicated, reason_column
from .development import company_losses, to_ultimate
from .trend import of_part_year

_KEY = ("coverage", "part", "year_ending")
_BASIS_KEY = (*_KEY, "basis")
_UNUSED = Mark("", f"a year that is not used, but counts in the {TECHNIQUES['cape_cod']} rate", is_faint=True)


def projected(row: Row, column: str) -> str:
    return figure("projected", *(row[name] for name in _KEY), column)


def estimate(row: Row, basis: str, column: str) -> str:
    return figure("estimates", *(row[name] for name in _KEY), basis, column)


def exhibits(coverages: Sequence[Coverage]) -> list[Exhibit]:
    return [
        for_each(
            "Projected losses",
            "Each year's ultimate losses at the future's level, with the loads.",
            indicated(coverages),
            _projected,
        ),
        for_each(
            "Ultimate losses",
            "Every method that the data allow, side by side, and the weight that each is given.",
            indicated(coverages),
            _ultimates,
        ),
        for_each("Estimates by method", "How each estimate is worked out.", indicated(coverages), _estimates),
    ]


def _linked(name: str, heading: str, style: Style) -> Column:
    return Column(name, heading, style, source=lambda row: of_part_year(row, name))


def _projected(coverage: Coverage) -> Iterator[Table]:
    columns = [
        YEAR,
        Column(
            "ultimate_losses",
            "Ultimate losses",
            DOLLARS,
            source=lambda row: figure("ultimates", *(row[name] for name in _KEY), "ultimate_losses"),
        ),
        _linked("loss_trend_factor", "Trend factor", FACTOR),
        _linked("loss_adjustment", "Adjustment", FACTOR),
        Column("load_factor", "Load factor", FACTOR, source=lambda row: load_factor(coverage, row["part"])),
        Column(
            "projected_losses",
            "Projected losses",
            DOLLARS,
            formula="[ultimate_losses]*[loss_trend_factor]*[loss_adjustment]*[load_factor]",
        ),
    ]
    for part, rows in grouped(coverage.rows("rate_projected_losses", "part", "year_ending"), "part").items():
        yield Table(coverage.title(part), columns, rows, "projected", _KEY)


def _ultimates(coverage: Coverage) -> Iterator[Table]:
    estimates = grouped(coverage.rows("rate_ultimate_losses"), "part", "year_ending")
    for part, years in grouped(coverage.rows("rate_projected_losses", "part", "year_ending"), "part").items():
        rows = [
            year
            | {each["method"]: each["ultimate_losses"] for each in found}
            | {f"weight_{each['method']}": each["weight"] for each in found if each["weight"]}
            for year in years
            for found in [estimates.get((part, year["year_ending"]), [])]
        ]
        yield Table(coverage.title(part), _ultimate_columns(coverage, part), rows, "ultimates", _KEY)


def _ultimate_columns(coverage: Coverage, part: str) -> list[Column]:
    def method(basis: str, technique: str) -> Column:
        name = f"{basis}_{technique}"
        return Column(
            name,
            TECHNIQUES[technique][0].upper() + TECHNIQUES[technique][1:],
            DOLLARS,
            source=lambda row: estimate(row, basis, technique) if name in row else None,
            group=basis.capitalize(),
            is_optional=True,
        )

    def address(row: Row) -> tuple[str, str, str]:
        return "selected_ultimate", part, str(row["year_ending"].year)

    def weighted(row: Row) -> str:
        terms = (f"[weight_{name}]*[{name}]" for name in METHODS if f"weight_{name}" in row)
        return "NA()" if row["weighted_ultimate"] is None else "+".join(terms)

    return [
        YEAR,
        *(method(basis, technique) for basis in BASES for technique in TECHNIQUES),
        *(
            Column(f"weight_{name}", words, PERCENT, group="Weight", is_optional=True)
            for name, words in METHODS.items()
        ),
        Column(
            "ultimate_losses",
            "Ultimate losses",
            DOLLARS,
            formula=lambda row: given_or(coverage.chosen(*address(row)), weighted(row)),
            source=lambda row: coverage.chosen(*address(row)),
            mark=lambda row: SELECTED if row["is_selected"] else None,
        ),
        reason_column(lambda row: coverage.reason(*address(row))),
    ]


def _estimates(coverage: Coverage) -> Iterator[Table]:
    levels = indexed(coverage.rows("rate_loss_trend_factors"), "part", "year_ending")
    years = indexed(coverage.rows("rate_premiums"), "year_ending")
    estimates = grouped(coverage.rows("rate_ultimate_losses"), "part", "year_ending", "basis")
    triangles: dict[tuple[str, str], list[Row]] = {}
    for row in coverage.rows("rate_losses", "part", "basis", "year_ending"):
        level = levels.get((row["part"], row["year_ending"]))
        if level and None not in (row["losses"], row["factor_to_ultimate"]):
            found = estimates.get((row["part"], row["year_ending"], row["basis"]), [])
            row = row | level | {name: years[row["year_ending"]][name] for name in ("base", "is_used")}
            row |= {each["method"].partition("_")[2]: each["ultimate_losses"] for each in found}
            row["cape_cod_rate"] = next((each["cape_cod_rate"] for each in found if "cape_cod" in each["method"]), None)
            triangles.setdefault((row["part"], row["basis"]), []).append(row)
    for (part, basis), rows in triangles.items():
        columns = _estimate_columns(coverage, part, basis)
        yield Table(coverage.title(part, f"{basis} losses"), columns, rows, "estimates", _BASIS_KEY)


def _estimate_columns(coverage: Coverage, part: str, basis: str) -> list[Column]:
    ages = coverage.rows("rate_development_factors", "age_months", part=part, basis=basis)

    def typed(row: Row) -> str:
        return coverage.chosen(f"factor_to_ultimate_{row['age_months']}", part, basis)

    def neighbours(row: Row) -> list[Row]:
        start = row["triangle_age_months"]
        found = [each for each in ages if start is not None and each["age_months"] >= start]
        return found[: 1 if start == row["age_months"] else 2]

    def from_triangle(row: Row) -> str:
        match neighbours(row):
            case [only]:
                return called(to_ultimate(only), "the triangle's factor at this age")
            case [younger, older]:
                ends = {"younger": younger, "older": older}.items()
                first, last = (called(each["age_months"], f"the {end} age") for end, each in ends)
                early, late = (called(to_ultimate(each), f"the {end} age's factor") for end, each in ends)
                step = called(older["age_months"] - younger["age_months"], "the months between the triangle's ages")
                return f"{step}/(({last}-[age_months])/{early}+([age_months]-{first})/{late})"
        return "NA()"

    def cell(row: Row) -> str | None:
        return company_losses(row) if row["is_from_triangle"] else None

    def worked(name: str, heading: str, formula: str, style: Style = DOLLARS) -> Column:
        return Column(
            name,
            heading,
            style,
            formula=lambda row: formula if row["is_used"] else None,
            is_optional=name in ("bornhuetter_ferguson", "benktander"),
        )

    to_come = "[losses]+(1-1/[factor_to_ultimate])*"
    return [
        YEAR,
        Column("age_months", "Age", COUNT),
        Column("losses", "Losses", DOLLARS, source=cell, mark=lambda row: None if row["is_used"] else _UNUSED),
        Column(
            "factor_to_ultimate",
            "Factor to ultimate",
            FACTOR,
            formula=lambda row: given_or(typed(row), from_triangle(row)),
            source=lambda row: typed(row) if row["typed_factor"] is not None else to_ultimate(neighbours(row)[0]),
            mark=lambda row: None if row["typed_factor"] is None else SELECTED,
        ),
        replace(_linked("expected_losses", "Expected losses", DOLLARS), is_optional=True),
        _linked("base", coverage.base_heading, coverage.base_style),
        _linked("level_factor", "To the future's level", FACTOR),
        worked(
            "cape_cod_rate",
            "Cape Cod rate",
            "SUMPRODUCT([:losses],[:level_factor])/SUMPRODUCT([:base]/[:factor_to_ultimate])",
            coverage.per_base,
        ),
        worked("chain_ladder", "Chain ladder", "[losses]*[factor_to_ultimate]"),
        *(
            worked(name, TECHNIQUES[name], if_given(prior, to_come + prior))
            for name, prior in (("bornhuetter_ferguson", "[expected_losses]"), ("benktander", "[bornhuetter_ferguson]"))
        ),
        worked("cape_cod", TECHNIQUES["cape_cod"], to_come + "[cape_cod_rate]*[base]/[level_factor]"),
    ]


def growth_to_ultimate(results: Results) -> dict[tuple[str, date], Row]:
    """By coverage and year, over all parts and methods: the `losses` reported, or else paid, and their `factor`."""
    part = ("coverage", "year_ending", "part")
    known = indexed(sorted(results.rows("rate_losses"), key=lambda row: row["basis"] == "reported"), *part)
    found = {}
    for year, rows in grouped(results.rows("rate_projected_losses"), *part[:2]).items():
        losses = sum(known.get((*year, row["part"]), {}).get("losses") or 0 for row in rows)
        ultimate = sum(row["ultimate_losses"] or 0 for row in rows)
        found[year] = {"losses": losses, "factor": ultimate / losses if losses > 0 else None}
    return found
