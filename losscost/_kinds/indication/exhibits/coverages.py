"""A run's results one coverage at a time, since each has exhibits of its own."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from losscost._exhibits.document import Chart, Column, Exhibit, Row, Table
from losscost._exhibits.forms import Line
from losscost._exhibits.formulas import called, given_or, selection
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import CENTS, COUNT, DOLLARS, PERCENT, PERIOD, PROSE, Style, plain
from losscost._intake.declarations.tables import RECORDS

from ..codes import ALL, LOSS_RATIO, coverage_name, named
from ..models import default

YEAR = Column("year_ending", "Year ending", PERIOD)
YEARS = plain(3)

Block = Table | Chart | None
Tables = Callable[[str], dict[str, list[Row]]]


class OneCoverage:
    """Its rows of any table, and its selections."""

    def __init__(self, results: Results, code: str, tables: Tables) -> None:
        self.results, self.code, self._tables = results, code, tables
        self.name = coverage_name(code)

    def rows(self, table: str, *order: str, **where: object) -> list[Row]:
        found = self._tables(table).get(self.code, ())
        return self.results.in_order((row for row in found if where.items() <= row.items()), *order)

    def title(self, *details: str) -> str:
        text = named(self.code, *details)
        return text[:1].upper() + text[1:] if self.code == ALL else text

    def chosen(self, name: str, part: str = "", key: str = "") -> str:
        """The selection, for a formula."""
        return selection(name, self.code, part, key)

    def chosen_or_default(self, name: str, part: str = "", key: str = "") -> str:
        return given_or(self.chosen(name, part, key), default(name))

    def selected(self, name: str, part: str = "", key: str = "") -> Any:
        found = self.results.selection(name, self.code, part, key)
        return found and found["value"]

    def reason(self, name: str, part: str = "", key: str = "") -> str:
        found = self.results.selection(name, self.code, part, key)
        return found["reason"] if found else ""


class Plan(OneCoverage):
    """A coverage whose class plan was reviewed."""

    def __init__(self, results: Results, code: str, tables: Tables) -> None:
        super().__init__(results, code, tables)
        [self.base_rate] = self.rows("rate_base_rates")
        # Each is empty if it has none.
        self.indication: Row = next(iter(self.rows("rate_indications")), {})
        self.impact: Row = next(iter(self.rows("rate_impact_summary")), {})


class Coverage(OneCoverage):
    """A coverage that has experience."""

    def __init__(self, results: Results, code: str, tables: Tables) -> None:
        super().__init__(results, code, tables)
        [self.assumptions] = self.rows("rate_assumptions")
        # Empty if it was passed over.
        self.indication: Row = next(iter(self.rows("rate_indications")), {})
        self.parts = self.rows("rate_part_assumptions", "part")
        self.is_of_records = results.run["form"] == RECORDS
        self.is_loss_ratio = self.assumptions["indication_method"] == LOSS_RATIO
        # How an amount per unit of base is written, and what it is called.
        self.per_base: Style = PERCENT if self.is_loss_ratio else CENTS
        self.measure = "loss ratio" if self.is_loss_ratio else "pure premium"
        self.base = "projected_premium" if self.is_loss_ratio else "earned_exposure"
        self.base_heading, self.base_style = (
            ("Projected premium", DOLLARS) if self.is_loss_ratio else ("Earned exposure", COUNT)
        )

    def line(self, name: str, heading: str, style: Style) -> Line:
        """A selection that has a default, as a line of a form."""
        note = "by default" * (self.selected(name) is None)
        return Line(name, heading, style, self.assumptions[name], self.chosen_or_default(name), self.chosen(name), note)


Each = TypeVar("Each", bound=OneCoverage)


def read_coverages(results: Results) -> tuple[list[Coverage], list[Plan]]:
    tables = cache(lambda table: grouped(results.rows(table), "coverage"))
    return (
        [Coverage(results, row["coverage"], tables) for row in results.rows("rate_coverages", "coverage")],
        [Plan(results, row["coverage"], tables) for row in results.rows("rate_base_rates", "coverage")],
    )


def for_each(
    title: str, introduction: str, coverages: Sequence[Each], blocks: Callable[[Each], Iterable[Block]]
) -> Exhibit:
    found: list[Block] = []
    for coverage in coverages:
        for block in blocks(coverage):
            if isinstance(block, Table):
                block.about = coverage.name
                block.drop_empty_columns()
            found.append(replace(block, about=coverage.name) if isinstance(block, Chart) else block)
    return Exhibit(title, introduction, found)


def indicated(coverages: Sequence[Coverage]) -> list[Coverage]:
    return [coverage for coverage in coverages if coverage.indication]


def reason_column(reason: Callable[[Row], str]) -> Column:
    return Column("reason", "Reason", PROSE, reason, is_optional=True)


def unless_all(value: float, name: str, rows: Sequence[Row]) -> Callable[[Row], Any]:
    """For an optional column that says nothing where every figure is this one."""
    is_idle = all(row[name] == value for row in rows)
    return lambda row: None if is_idle else row[name]


def trend_factor(rate: str, of: str, years: str) -> str:
    return f"(1+{called(rate, f'the {of} trend')})^{years}"
