"""A review's tables while they are checked, with the way back from any row to the user's file."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from losscost._base.database import Connection, literal

from .declarations.layout import AS_DECLARED, Layout
from .declarations.tables import Table
from .files.source import STAGING, by_way_of
from .findings import Findings, most_listed
from .layouts import heading
from .settings import Settings

Cells = dict[str, Any]


@dataclass(frozen=True)
class Origin:
    """The file or sheet behind `count` rows of a table, from the row id `first` on, and the `columns` that it gave."""

    name: str
    file: str
    columns: frozenset[str]
    first: int
    count: int
    places: Callable[[Sequence[int]], list[str]]

    @property
    def holds_row(self) -> str:
        """SQL that is true of the table's rows that came from here."""
        return f"rowid >= {self.first} and rowid < {self.first + self.count}"


@dataclass
class Review:
    """A table is `broken` if rows or codes of it were lost to a mistake. Nothing is then judged by what it lacks.

    `variables` has the name of each rating variable, by the column that holds its levels. `tables` are those that the
    review gives, with their layouts.
    """

    connection: Connection
    settings: Settings
    findings: Findings
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    variables: dict[str, str] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)

    def title(self, table: str, column: str) -> str:
        """What the user's file calls a column."""
        title = self.tables[table].title_of(column) if table in self.tables else column
        return self.variables.get(title, title)

    def layout(self, table: str) -> Layout:
        return self.tables[table].layout if table in self.tables else AS_DECLARED

    def heading(self, table: str) -> str:
        """The heading of a table's settings."""
        return heading(self.tables[table].title if table in self.tables else table)

    def has(self, table: str) -> bool:
        return bool(self.origins.get(table))

    def has_whole(self, *tables: str) -> bool:
        return all(self.has(table) and table not in self.broken for table in tables)

    def file_of(self, table: str) -> str:
        origins = self.origins.get(table, [])
        return origins[0].file if len({origin.file for origin in origins}) == 1 else table

    def rows(self, sql: str) -> list[Cells]:
        result = self.connection.execute(sql)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def values(self, sql: str) -> list[Any]:
        return [value for (value,) in self.connection.execute(sql).fetchall()]

    def distinct(self, table: str, *columns: str) -> set[Any]:
        """The combinations of these columns, without those that hold a faulty cell."""
        if not self.has(table):
            return set()
        rows = self.connection.execute(f"select distinct {', '.join(columns)} from raw.{table}").fetchall()
        return {row for row in rows if None not in row}

    def places(self, table: str, row_ids: Sequence[int]) -> list[str]:
        origins = self.origins[table]
        starts = [origin.first for origin in origins]
        found = []
        for index, ids in groupby(row_ids, lambda row_id: bisect_right(starts, row_id) - 1):
            origin = origins[index]
            found += [f"{origin.name}, {place}" for place in origin.places([each - origin.first for each in ids])]
        return found

    def rewrite(self, table: str, sql: str) -> None:
        """Replace a table's rows with a query's. Each has the `row_id` of the row that a message about it will name."""
        self.connection.execute(f"""
            create or replace table {STAGING}.rewritten as
                from (select row_id, * exclude (row_id) from ({sql})) order by all;
            create or replace table raw.{table} as from raw.{table} limit 0;
            insert into raw.{table} by name select * exclude (row_id) from {STAGING}.rewritten
        """)
        sources, origins = self.values(f"select row_id from {STAGING}.rewritten"), []
        for origin in self.origins[table]:
            first, end = (bisect_left(sources, row_id) for row_id in (origin.first, origin.first + origin.count))
            if end > first:
                rows = [row_id - origin.first for row_id in sources[first:end]]
                origins.append(replace(origin, first=first, count=len(rows), places=by_way_of(rows, origin.places)))
        self.origins[table] = origins

    def report(
        self, table: str, column: str, condition: str, say: Callable[[Cells], str], warn: str = "", also: str = ""
    ) -> None:
        """Report the rows of a table, known as `this`, that meet a condition. `also` adds to the cells for `say`.

        With the name of a warning in `warn`, they are no mistake.
        """
        if not self.has(table):
            return
        [(count, first)] = self.connection.execute(f"""
            select count(*), min(row_id, {most_listed(warn)})
            from (from (select this.rowid as row_id, this.* from raw.{table} as this) as this where {condition})
        """).fetchall()
        if count:
            rows = self.rows(
                f"select *, {also} from raw.{table} as this where rowid in (select unnest({first})) order by rowid"
            )
            where = f", column {self.title(table, column)}" if column else ""
            places = self.places(table, sorted(first))
            examples = [f"{place}{where}: {say(row)}" for place, row in zip(places, rows, strict=True)]
            self.findings.add((table, column, condition), examples, count, warn)

    def report_found(self, table: str, sql: str, say: Callable[[Cells], str], warn: str = "") -> None:
        """Report what a query finds. Each of its rows has the `row_id` of the table's row that it is about."""
        if not self.has(table):
            return
        rows = self.rows(f"select *, count(*) over () as found from ({sql}) order by row_id limit {most_listed(warn)}")
        places = self.places(table, [row["row_id"] for row in rows])
        examples = [f"{place}: {say(row)}" for place, row in zip(places, rows, strict=True)]
        self.findings.add((table, sql), examples, rows[0]["found"] if rows else 0, warn)

    def report_codes(
        self, table: str, columns: tuple[str, ...], judge: Callable[..., str | None], warn: str = ""
    ) -> None:
        """`judge` takes each combination of the columns' codes once, and says what is wrong with it, if anything."""
        verdicts = {codes: verdict for codes in self.distinct(table, *columns) if (verdict := judge(*codes))}
        if verdicts:
            rows = ", ".join(f"({', '.join(map(literal, codes))})" for codes in sorted(verdicts))
            condition = f"({', '.join(columns)}) in (values {rows})"
            self.report(table, columns[-1], condition, lambda row: verdicts[tuple(map(row.get, columns))], warn)
