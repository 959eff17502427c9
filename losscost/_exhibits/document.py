"""The terms in which an exhibit is defined, once, for both the report and the workbook."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .formulas import EMPTY, row_name
from .styles import TEXT, Style

Row = dict[str, Any]
Rule = Callable[[Row], str | None]

MOST_UNFOLDED = 8


@dataclass(frozen=True)
class Mark:
    """A letter beside a figure, explained under the table."""

    symbol: str
    meaning: str
    is_struck: bool = False
    is_faint: bool = False


@dataclass(frozen=True, eq=False)
class Column:
    """`formula` and `source` are in the notation of `formulas`. The figure itself always comes from the warehouse."""

    name: str
    heading: str
    style: Style = TEXT
    # What is shown, if not the row's `name`.
    value: Callable[[Row], Any] | None = None
    formula: str | Rule | None = None
    # The decimals to which a review with `rounding = "filing"` rounds the formula.
    rounds: int | None = None
    # The figure that this one links to, and copies if the column has no formula.
    source: Rule | None = None
    # What the formula does not say. It runs on from the formula's words, or follows them if it starts with "; ".
    # `[name]` stands for a column's number.
    note: str = ""
    # The warehouse worked it out from the selections, in a way that the workbook cannot follow.
    is_fixed: bool = False
    # Left out if it is empty in every table of the exhibit.
    is_optional: bool = False
    group: str = ""
    mark: Callable[[Row], Mark | None] | None = None
    # From 0 to 1.
    shade: Callable[[Row], float] | None = None
    # For a column whose rows hold figures of different kinds.
    row_style: Callable[[Row], Style] | None = None

    def of(self, row: Row) -> Any:
        return self.value(row) if self.value else row.get(self.name)

    def style_of(self, row: Row) -> Style:
        return self.row_style(row) if self.row_style else self.style


@dataclass(frozen=True)
class Cells:
    """One column of a table, line by line. A band's heading has no value, and nor has the total a source."""

    values: Sequence[Any]
    sources: Sequence[str | None]
    formulas: Sequence[str | None]
    # Its labels, or its lowest and highest figures, as they are written.
    longest_texts: Sequence[str]


@dataclass(eq=False)
class Table:
    """Other tables name a figure of this one by `name`, the row's `key` columns and the column."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    name: str = ""
    key: Sequence[str] = ()
    # The heading under which a row stands.
    band: Callable[[Row], str] | None = None
    # The last row. It has its own key, and its first cell is its `label`.
    total: Row | None = None
    total_key: Sequence[str] = ()
    total_formulas: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    # In a long report, the tables and charts of an exhibit that are about one thing fold away under its name.
    about: str = ""
    # Its rows are numbered, and not its columns.
    is_form: bool = False
    # The table from whose columns a form's numbers run on.
    above: "Table | None" = None

    @cached_property
    def numbers(self) -> dict[str, int]:
        figures = (column.name for column in self.columns if column.style.is_figure)
        return {name: number for number, name in enumerate(figures, 1)}

    def number_of(self, column: Column) -> str:
        return f"({self.numbers[column.name]})" if column.style.is_figure and not self.is_form else ""

    def drop_empty_columns(self, filled: Collection[str] = ()) -> None:
        """Optional columns that are empty here, unless they are `filled` elsewhere."""
        self.columns = [c for c in self.columns if not c.is_optional or c.name in filled or self.fills(c)]

    def fills(self, column: Column) -> bool:
        return any(column.of(row) not in (None, "") for row in self.rows)

    @cached_property
    def positions(self) -> dict[str, int]:
        return {column.name: position for position, column in enumerate(self.columns)}

    @cached_property
    def lines(self) -> list[Row | str]:
        """Top to bottom: the bands' headings, the rows and the total."""
        lines: list[Row | str] = []
        heading = ""
        for row in self.rows:
            if self.band and heading != (heading := self.band(row)):
                lines.append(heading)
            lines.append(row)
        return [*lines, self.total] if self.total else lines

    @cached_property
    def cells(self) -> dict[Column, Cells]:
        """Worked out once, for the report, the workbook and their footnotes. The document must be complete."""
        return {column: self._cells(column) for column in self.columns}

    def _cells(self, column: Column) -> Cells:
        rows = [None if isinstance(row, str) or row is self.total else row for row in self.lines]
        values = [None if row is None else column.of(row) for row in rows]
        sources = [None if row is None or not column.source else column.source(row) for row in rows]
        if self.total:
            values[-1] = self.total["label"] if column is self.columns[0] else self.total.get(column.name)
        formulas = self._formulas(column, rows, values)
        if column.row_style:
            given = ((row, value) for row, value in zip(self.lines, values, strict=True) if value is not None)
            texts = [column.row_style(row).write(value) for row, value in given if isinstance(row, dict)]
            return Cells(values, sources, formulas, texts)
        ends = {value for value in values if value is not None}
        if column.style.is_figure and ends:
            ends = {min(ends), max(ends)}
        return Cells(values, sources, formulas, [e if isinstance(e, str) else column.style.write(e) for e in ends])

    def _formulas(self, column: Column, rows: Sequence[Row | None], values: Sequence[Any]) -> list[str | None]:
        """An empty figure gets a formula only if that formula can itself give an empty result."""
        rule = column.formula
        found = [None if row is None else rule(row) if callable(rule) else rule for row in rows]
        if self.total:
            found[-1] = self.total_formulas.get(column.name)
        return [f if f and (value is not None or EMPTY in f) else None for f, value in zip(found, values, strict=True)]


@dataclass(frozen=True)
class Chart:
    title: str
    svg: str
    about: str = ""


@dataclass(eq=False)
class Exhibit:
    title: str
    introduction: str
    blocks: Sequence[Table | Chart | None]
    number: str = ""

    @cached_property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table) and block.rows]

    @property
    def name(self) -> str:
        return f"Exhibit {self.number}" if self.number else self.title

    @property
    def full_title(self) -> str:
        return f"{self.name}. {self.title}" if self.number else self.title

    def drop_empty_columns(self) -> None:
        filled = {c.name for table in self.tables for c in table.columns if c.is_optional and table.fills(c)}
        for table in self.tables:
            table.drop_empty_columns(filled)


@dataclass(frozen=True)
class Answer:
    """The first screen: the overall figures with captions, their largest reasons, and the change by coverage."""

    figures: Sequence[tuple[str, str]]
    reasons: Sequence[str]
    # What else a reader of the summary should know.
    remarks: Sequence[str]
    table: Table
    chart: Chart | None


@dataclass(frozen=True)
class FrontMatter:
    """The executive summary, and what stands between it and the numbered exhibits."""

    summary: str
    exhibits: Sequence[Exhibit]


@dataclass(frozen=True)
class Place:
    exhibit: Exhibit
    table: Table
    line: int


Sections = Mapping[str, Sequence[Exhibit]]


class Document:
    """A run's exhibits in order, numbered, without those of steps that were skipped."""

    def __init__(self, answer: Answer, bridge: Exhibit | None, front: FrontMatter, sections: Sections) -> None:
        self.answer, self.front = answer, front
        self.bridge = bridge
        self.summary = Exhibit("Summary", "The change that this review indicates, and the one adopted.", [answer.table])
        kept = {title: [each for each in exhibits if each.tables] for title, exhibits in sections.items()}
        self.sections = {title: exhibits for title, exhibits in kept.items() if exhibits}
        for section, exhibits in enumerate(self.sections.values(), 1):
            for position, exhibit in enumerate(exhibits, 1):
                exhibit.number = f"{section}.{position}" if len(exhibits) > 1 else str(section)
        numbered = [exhibit for exhibits in self.sections.values() for exhibit in exhibits]
        # The first screen has room for one chart. The bridge takes it, and the other opens the support.
        self.chart = answer.chart
        if bridge and numbered:
            self.chart = next(block for block in bridge.blocks if isinstance(block, Chart))
            bridge.blocks = bridge.tables
            numbered[0].blocks = [answer.chart, *numbered[0].blocks]
        self.exhibits = [
            self.summary,
            *([bridge] if bridge else []),
            *(each for each in front.exhibits if each.tables),
            *numbered,
        ]
        for exhibit in self.exhibits:
            exhibit.drop_empty_columns()
        # Kept by `footnotes`, for the report and the workbook.
        self.explained: dict[tuple[Table, Column], tuple[str, tuple[Exhibit, ...]]] = {}
        self._places = dict(self._named_rows())

    def _named_rows(self) -> Iterator[tuple[str, Place]]:
        for exhibit in self.exhibits:
            for table in (table for table in exhibit.tables if table.name):
                for line, row in enumerate(table.lines):
                    if not isinstance(row, str):
                        key = table.total_key if row is table.total else table.key
                        yield row_name(table.name, *(row[name] for name in key)), Place(exhibit, table, line)

    @property
    def is_long(self) -> bool:
        return len({table.about for exhibit in self.exhibits for table in exhibit.tables} - {""}) > MOST_UNFOLDED

    def find(self, name: str) -> tuple[Place, str]:
        """The row and the column of a figure, by its name without the brackets."""
        row, _, column = name.rpartition("/")
        return self._places[row], column
