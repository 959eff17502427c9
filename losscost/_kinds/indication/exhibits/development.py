"""Loss development (method, step 2)."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from losscost._base.wording import label
from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import blend, called, figure, given_or, span
from losscost._exhibits.results import grouped
from losscost._exhibits.styles import COUNT, FACTOR, PERCENT, plain
from losscost._exhibits.triangles import (
    SELECTED,
    development_chart,
    growth,
    link_ratio,
    link_ratios_exhibit,
    losses_at,
    losses_exhibit,
    next_age,
)

from ..codes import SCOPES, coverage_name
from ..models import default
from .coverages import Block, Coverage, for_each, reason_column

_TRIANGLE = ("coverage", "part", "basis", "scope")
_KEY = ("coverage", "part", "basis", "age_months")
_AVERAGES = {"simple": "Simple", "volume": "By volume", "trimmed": "Without high and low"}
_SPANS = {"3": "3 years", "5": "5 years", "all": "All"}
_AGES = Column(
    "ages", "Months", value=lambda row: f"{row['age_months']} to {'ultimate' if row['is_tail'] else next_age(row)}"
)
_SERIES = {"factor_to_ultimate": "To ultimate", "selected_factor": "To the next age"}


def to_ultimate(row: Row) -> str:
    return figure("development", *(row[name] for name in _KEY), "factor_to_ultimate")


def company_losses(row: Row) -> str:
    """The company triangle's cell at the row's year and age."""
    return losses_at(row | {"scope": SCOPES[0]}, row["age_months"], _TRIANGLE)


def exhibits(coverages: Sequence[Coverage]) -> list[Exhibit]:
    by_code = {coverage.code: coverage for coverage in coverages}

    def name(row: Row) -> str:
        return by_code[row["coverage"]].title(
            row["part"], f"{row['basis']} losses", "benchmark" * (row["scope"] != SCOPES[0])
        )

    def cells(table: str) -> list[Row]:
        return [row for coverage in coverages for row in coverage.rows(table, *_TRIANGLE[1:])]

    triangles = [
        link_ratios_exhibit(cells("rate_link_ratios"), name, None, _TRIANGLE),
        losses_exhibit(cells("rate_triangles"), name, _TRIANGLE),
    ]
    for table in (table for exhibit in triangles for table in exhibit.tables):
        table.about = coverage_name(table.rows[0]["coverage"])
    return [
        for_each(
            "Development factors",
            "How much a year's losses will still grow, beside the usual averages of the link ratios.",
            coverages,
            _factors,
        ),
        for_each(
            "Tail fits",
            "Curves through the factors, carried on for 100 steps. They only inform the selected tail.",
            coverages,
            _tail_fits,
        ),
        *triangles,
    ]


class _Triangle:
    """The link ratios of one coverage, part and basis, and formulas for their averages."""

    def __init__(self, coverage: Coverage, part: str, basis: str) -> None:
        where = {"part": part, "basis": basis}
        self.ratios = grouped(coverage.rows("rate_link_ratios", "year_ending", **where), "scope", "age_months")
        self.averages = {
            (row["scope"], row["age_months"], row["average"]): row
            for row in coverage.rows("rate_link_ratio_averages", **where)
        }
        # Where each year stands, in a table that holds them all.
        years = sorted({(row["scope"], row["year_ending"]) for row in coverage.rows("rate_triangles", **where)})
        self._lines = {year: line for line, year in enumerate(years)}

    def average(self, ratios: Sequence[Row], is_by_volume: bool) -> str | None:
        if not ratios:
            return None
        if not is_by_volume:
            cells = self._spans(ratios, lambda row: link_ratio(row, _TRIANGLE))
            return f"AVERAGE({','.join(called(each, 'the link ratios') for each in cells)})"
        later = self._spans(ratios, lambda row: losses_at(row, next_age(row), _TRIANGLE))
        earlier = self._spans(ratios, lambda row: losses_at(row, row["age_months"], _TRIANGLE))
        return "/".join(f"SUM({','.join(side)})" for side in zip(*map(growth, later, earlier), strict=True))

    def _spans(self, ratios: Sequence[Row], cell: Callable[[Row], str]) -> list[str]:
        """Years that follow one another make a range."""
        runs = groupby(enumerate(ratios), lambda each: self._lines[each[1]["scope"], each[1]["year_ending"]] - each[0])
        ends = ([row for _, row in run] for _, run in runs)
        return [span([cell(rows[0]), cell(rows[-1])]) for rows in ends]

    def usual_columns(self, scope: str) -> list[Column]:
        def column(method: str, years: str) -> Column:
            def found(row: Row) -> Row:
                return self.averages.get((scope, row["age_months"], f"{method}_{years}"), {})

            def formula(row: Row) -> str | None:
                used = found(row).get("years_averaged", ())
                ratios = self.ratios.get((scope, row["age_months"]), ())
                return self.average([each for each in ratios if each["year_ending"] in used], method == "volume")

            heading, group = _SPANS[years], _AVERAGES[method]
            name, note = f"{method}_{years}", "without the highest and the lowest" if method == "trimmed" else ""
            return Column(name, heading, FACTOR, lambda row: found(row).get("factor"), formula, note=note, group=group)

        return [
            column(method, years) for method in _AVERAGES for years in _SPANS if (method, years) != ("trimmed", "3")
        ]

    def own_column(self, scope: str) -> Column:
        def used(row: Row) -> list[Row]:
            return [each for each in self.ratios.get((scope, row["age_months"]), ()) if each["status"] == "used"]

        is_by_volume = any(row["is_volume_weighted"] for rows in self.ratios.values() for row in rows)
        return Column(
            f"{scope}_average",
            f"{scope.capitalize()} average",
            FACTOR,
            formula=lambda row: self.average(used(row), is_by_volume),
            source=lambda row: next((link_ratio(each, _TRIANGLE) for each in used(row)), None),
            note="; only the link ratios in use count",
            is_optional=True,
        )


def _factors(coverage: Coverage) -> Iterator[Block]:
    triangles = grouped(coverage.rows("rate_development_factors", *_KEY[1:]), "part", "basis")
    for (part, basis), rows in triangles.items():
        yield development_chart(coverage.title(part, f"{basis} losses"), rows, _SERIES)
    for (part, basis), rows in triangles.items():
        triangle = _Triangle(coverage, part, basis)
        scopes = [scope for scope in SCOPES if any(found[0] == scope for found in triangle.ratios)]
        columns = [
            _AGES,
            *(triangle.usual_columns(SCOPES[0]) if SCOPES[0] in scopes else ()),
            *map(triangle.own_column, SCOPES),
            *_selected_columns(coverage, rows),
        ]
        yield Table(coverage.title(part, f"{basis} losses"), columns, rows, "development", _KEY)
        if SCOPES[1] in scopes:
            usual = [_AGES, *triangle.usual_columns(SCOPES[1])]
            yield Table(coverage.title(part, f"{basis} losses", "benchmark"), usual, rows[:-1])


def _selected_columns(coverage: Coverage, rows: Sequence[Row]) -> list[Column]:
    address = rows[0]["part"], rows[0]["basis"]

    def name(row: Row) -> str:
        return "tail_factor" if row["is_tail"] else f"selected_factor_{row['age_months']}"

    def computed(row: Row) -> str:
        if row["company_credibility"] is not None:
            return blend("[company_credibility]", "[company_average]", "[benchmark_average]")
        averages = (f"[{scope}_average]" for scope in SCOPES if row[f"{scope}_average"] is not None)
        return next(averages, default("tail_factor") if row["is_tail"] else "1")

    def credibility(row: Row) -> str:
        at_age = coverage.chosen(f"development_credibility_{row['age_months']}", *address)
        return given_or(at_age, coverage.chosen_or_default("development_credibility", *address))

    def product(row: Row) -> str:
        ends = [figure("development", *(each[key] for key in _KEY), "selected_factor") for each in (row, rows[-1])]
        return f"PRODUCT({span(ends)})"

    return [
        Column(
            "company_credibility",
            "Company's weight",
            PERCENT,
            formula=lambda row: None if row["company_credibility"] is None else credibility(row),
            is_optional=True,
        ),
        Column(
            "selected_factor",
            "Factor used",
            FACTOR,
            formula=lambda row: given_or(coverage.chosen(name(row), *address), computed(row)),
            source=lambda row: coverage.chosen(name(row), *address),
            note="; it is 1 where there is no average",
            mark=lambda row: SELECTED if row["is_selected"] else None,
        ),
        Column(
            "factor_to_ultimate",
            "Factor to ultimate",
            FACTOR,
            formula=product,
            note="at this age and all later ones",
        ),
        reason_column(lambda row: coverage.reason(name(row), *address)),
    ]


def _tail_fits(coverage: Coverage) -> Iterator[Table]:
    columns = [
        Column("losses", "Losses", value=lambda row: coverage.title(row["part"], row["basis"])),
        Column("curve", "Curve", value=lambda row: label(row["curve"])),
        Column("points", "Factors fitted", COUNT, is_fixed=True),
        Column("r_squared", "R squared", plain(4), is_fixed=True),
        Column("tail_factor", "Tail factor", FACTOR, is_fixed=True, note="is left empty above 10"),
    ]
    yield Table("", columns, coverage.rows("rate_tail_fits", "part", "basis", "curve"))
