"""A review's tables while they are checked, with the way back from any row to the user's file."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from losscost._base.database import Connection, literal

from .findings import SHOWN, Findings
from .settings import Settings

Cells = dict[str, Any]


@dataclass(frozen=True)
class Origin:
    """The file behind `count` rows of a table, from the row id `first` on."""

    name: str
    first: int
    count: int
    places: Callable[[Sequence[int]], list[str]]


@dataclass
class Review:
    """A table is `broken` if rows or codes of it were lost to a mistake. Nothing is then judged by what it lacks.

    `variables` has the name of each rating variable, by the column that holds its levels.
    """

    connection: Connection
    settings: Settings
    findings: Findings
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    variables: dict[str, str] = field(default_factory=dict)

    def title(self, column: str) -> str:
        return self.variables.get(column, column)

    def has(self, table: str) -> bool:
        return bool(self.origins.get(table))

    def has_whole(self, *tables: str) -> bool:
        return all(self.has(table) and table not in self.broken for table in tables)

    def file_of(self, table: str) -> str:
        origins = self.origins.get(table, [])
        return origins[0].name if len(origins) == 1 else table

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

    def report(
        self, table: str, column: str, condition: str, say: Callable[[Cells], str], warn: bool = False, also: str = ""
    ) -> None:
        """Report the rows of a table, known as `this`, that meet a condition. `also` adds to the cells for `say`."""
        if not self.has(table):
            return
        [(count, first)] = self.connection.execute(f"""
            select count(*), min(row_id, {SHOWN})
            from (from (select this.rowid as row_id, this.* from raw.{table} as this) as this where {condition})
        """).fetchall()
        if count:
            rows = self.rows(f"select *, {also} from raw.{table} as this where rowid in {first} order by rowid")
            where = f", column {self.title(column)}" if column else ""
            places = self.places(table, sorted(first))
            examples = [f"{place}{where}: {say(row)}" for place, row in zip(places, rows, strict=True)]
            self.findings.add((table, column, condition), examples, count, warn)

    def report_codes(
        self, table: str, columns: tuple[str, ...], judge: Callable[..., str | None], warn: bool = False
    ) -> None:
        """`judge` takes each combination of the columns' codes once, and says what is wrong with it, if anything."""
        verdicts = {codes: verdict for codes in self.distinct(table, *columns) if (verdict := judge(*codes))}
        if verdicts:
            rows = ", ".join(f"({', '.join(map(literal, codes))})" for codes in sorted(verdicts))
            condition = f"({', '.join(columns)}) in (values {rows})"
            self.report(table, columns[-1], condition, lambda row: verdicts[tuple(map(row.get, columns))], warn)
