"""A review's tables while they are checked, with the way back from any row to the user's file."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from losscost._base.database import Connection, identifier, literal
from losscost._base.finding import STOP, catalogue
from losscost._engine.compiler import Compiler
from losscost._engine.evaluator import Evaluator
from losscost._engine.ledger import Ledger

from .declarations.layout import AS_DECLARED, Layout
from .declarations.records import CLAIMS, INCURRED
from .declarations.tables import Table
from .files.source import STAGING, by_way_of
from .findings import Findings, most_listed
from .layouts import heading
from .settings import Settings

Cells = dict[str, Any]


@dataclass(frozen=True)
class InputFile:
    """`name` is the path from the review folder. `table` is empty for `review.toml`. `totals` are of its amounts."""

    name: str
    table: str
    sha256: str
    rows: int
    totals: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Origin:
    """The file or sheet behind `count` rows of a table, from the row id `first` on, and the `columns` that it gave.

    `spare` has the codes in each of its other columns that has few, unless that column has stopped the review.
    """

    name: str
    file: str
    columns: frozenset[str]
    first: int
    count: int
    places: Callable[[Sequence[int]], list[str]]
    spare: Mapping[str, frozenset[str]] = field(default_factory=dict)

    @property
    def holds_row(self) -> str:
        """SQL that is true of the table's rows that came from here."""
        return f"rowid >= {self.first} and rowid < {self.first + self.count}"


@dataclass
class Review:
    """A table is `broken` if rows or codes of it were lost to a mistake. Nothing is then judged by what it lacks.

    `variables` has the name of each rating variable, by the column that holds its levels. `tables` are those that the
    review gives, with their layouts. `implied` has the settings that the file lacks and the tables imply.
    A table that a rule has `changed` by what another holds is read again each time. Once only the selections can
    change, `known` remembers the previews, and what was asked of the other tables.
    """

    connection: Connection
    settings: Settings
    findings: Findings
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    changed: set[str] = field(default_factory=set)
    variables: dict[str, str] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    implied: dict[str, object] = field(default_factory=dict)
    known: Ledger = field(default_factory=Ledger)

    @contextmanager
    def previewing(self, compiler: Compiler) -> Iterator[Evaluator]:
        """Give an evaluator on the raw tables. Its own tables go to schema `preview`, apart from those of a run."""
        schema = f"{identifier(self.values('select current_database()')[0])}.preview"
        with self.connection.cursor() as cursor:
            cursor.execute(f"create schema if not exists {schema}; use {schema}")
            yield Evaluator(cursor, compiler, self.known)

    def title(self, table: str, column: str) -> str:
        """What the user's file calls a column."""
        title = self.tables[table].title_of(column) if table in self.tables else column
        return self.variables.get(title, title)

    def layout(self, table: str) -> Layout:
        return self.tables[table].layout if table in self.tables else AS_DECLARED

    def heading(self, table: str) -> str:
        """The heading of a table's settings."""
        return heading(self.subject(table))

    def subject(self, table: str, *codes: object) -> str:
        """Name a table, or a part of it, as a finding does. Unlike a file's name, it holds from quarter to quarter."""
        title = self.tables[table].title if table in self.tables else table
        return ", ".join([title, *(str(code) for code in codes if code not in (None, "", "all"))])

    def money(self, table: str) -> str:
        """Give SQL for the money on a row of a table. It is null for a table that has none."""
        columns = [each.name for each in self.tables[table].columns if each.amount and each.is_scaled]
        return INCURRED if table == CLAIMS else f"coalesce({', '.join([*columns, 'null::double'])})"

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

    def row(self, sql: str) -> tuple[Any, ...]:
        return self.connection.execute(sql).fetchall()[0]

    def values(self, sql: str) -> list[Any]:
        return [value for (value,) in self.connection.execute(sql).fetchall()]

    def remembered(self, table: str, sql: str) -> list[tuple[Any, ...]]:
        """Give the rows of a query of a raw table. They are kept for the next what-if, unless it is the selections."""
        return self.known.fact(f"raw.{table}", sql, lambda: self.connection.execute(sql).fetchall())

    def distinct(self, table: str, *columns: str) -> set[Any]:
        """Give the combinations of these columns, without those that hold a cell that is a mistake."""
        sql = f"select distinct {', '.join(columns)} from raw.{table}"
        return {row for row in self.remembered(table, sql) if None not in row} if self.has(table) else set()

    def as_kept(self, table: Table, file: InputFile) -> InputFile:
        """Give a file with its rows as reshaped, and a countrywide extract with the totals of the review's state."""
        origins = [each for each in self.origins.get(table.name, []) if each.file == file.name]
        if table.has("state") and file.totals:
            sums = (f'coalesce(fsum({c.name}), 0) as "{c.title}"' for c in table.columns if c.title in file.totals)
            rows = " or ".join(["false", *(each.holds_row for each in origins)])
            [totals] = self.rows(f"select {', '.join(sums)} from raw.{table.name} where {rows}")
            file = replace(file, totals=totals)
        return replace(file, rows=sum(each.count for each in origins))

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
        self,
        table: str,
        column: str,
        condition: str,
        say: Callable[[Cells], str],
        warn: str = "",
        also: str = "",
        level: str = "",
    ) -> None:
        """Report the rows of a table, known as `this`, that meet a condition. `also` adds to the cells for `say`.

        With the name of a warning in `warn`, they are no mistake. Each coverage's rows are then a finding, whose size
        is their money. In a table that has no money, each row is one.
        """
        if not self.has(table):
            return
        found = f"from (select this.rowid as row_id, this.* from raw.{table} as this) as this where {condition}"
        if not self.values(f"select 1 {found} limit 1"):
            return
        declared, money = self.tables[table], self.money(table)
        has_money = any(each.amount for each in declared.columns)
        whose = _whose([name for name in ("line", "coverage") if declared.has(name)])
        if not has_money:
            shown = (each for each in declared.columns if each.name != "reason" and each.name != "label")
            whose = _whose([each.name for each in shown if each.name in (*declared.key, column) or not declared.key])
        picked = self._picked(f"select row_id, {whose} as whose, abs({money}) as size {found}", warn, level)
        ids = [row["row_id"] for row in picked]
        rows = self.rows(
            f"select *, {also} from raw.{table} as this where rowid in (select unnest({ids})) order by rowid"
        )
        where = f", column {self.title(table, column)}" if column else ""
        said = [f"{where}: {say(row)}" for row in rows]
        self._record(table, (table, column, condition), picked, said, warn, level, whose if has_money else "''")

    def report_found(self, table: str, sql: str, say: Callable[[Cells], str], warn: str = "", level: str = "") -> None:
        """Report what a query finds. Each of its rows has the `row_id` of the table's row that it is about.

        For a warning, a row may also say `whose` it is, and the `size` that it adds to that finding.
        """
        if self.has(table) and (first := self.rows(f"from ({sql}) limit 1")):
            lacking = (f"{value} as {name}" for name, value in _UNSAID.items() if name not in first[0])
            picked = self._picked(f"select *, {', '.join(lacking)} from ({sql})", warn, level)
            self._record(table, (table, sql), picked, [f": {say(row)}" for row in picked], warn, level)

    def report_codes(
        self, table: str, columns: tuple[str, ...], judge: Callable[..., str | None], warn: str = "", level: str = ""
    ) -> None:
        """`judge` takes each combination of the columns' codes once, and says what is wrong with it, if anything."""
        verdicts = {codes: verdict for codes in self.distinct(table, *columns) if (verdict := judge(*codes))}
        if verdicts:
            rows = ", ".join(f"({', '.join(map(literal, codes))})" for codes in sorted(verdicts))
            condition = f"({', '.join(columns)}) in (values {rows})"

            def say(row: Cells) -> str:
                return verdicts[tuple(map(row.get, columns))]

            self.report(table, columns[-1], condition, say, warn, level=level)

    def _picked(self, found: str, warn: str, level: str) -> list[Cells]:
        """Give the rows to list, each with the `subject` of its finding and that finding's count and size."""
        # Only a stop is accepted for one subject.
        subject = "whose" if warn and (level or catalogue()[warn].level) == STOP else "''"
        return self.rows(f"""
            select *, count(*) over finding as found_count, fsum(size) over finding as found_size
            from (select *, {subject} as subject from ({found})) window finding as (partition by subject)
            qualify row_number() over (finding order by row_id) <= {most_listed(warn)} order by row_id, subject
        """)

    def _record(
        self, table: str, kind: object, picked: list[Cells], said: list[str], warn: str, level: str, whose: str = "''"
    ) -> None:
        by_subject: dict[str, tuple[Cells, list[str]]] = {}
        for row, place, words in zip(picked, self.places(table, [row["row_id"] for row in picked]), said, strict=True):
            by_subject.setdefault(row["subject"], (row, []))[1].append(place + words)
        for subject, (first, lines) in by_subject.items():
            count, size = first["found_count"], first["found_size"]
            if not warn:
                self.findings.add(kind, lines, count)
                continue
            known, share = catalogue()[warn], None
            if known.stops_from and not level:
                share = self._share(table, f"{whose} in ('', {literal(subject)})", count, size)
            size = size and round(size, 2)
            self.findings.warn(
                warn, self.subject(table, subject), *lines, level=level or known.level_at(share), size=size, count=count
            )

    def _share(self, table: str, is_own: str, count: int, size: float | None) -> float:
        """Give a finding's share of its own rows: of their money if it has a size, and else of their number."""
        rows, money = self.row(f"select count(*), fsum(abs({self.money(table)})) from raw.{table} where {is_own}")
        return float(count / rows if size is None or not money else size / money)


_UNSAID = {"whose": "''", "size": "null::double"}


def _whose(columns: Sequence[str]) -> str:
    codes = (f"nullif(nullif({name}::varchar, ''), 'all')" for name in columns)
    return f"concat_ws(' ', {', '.join([*codes, 'null'])})"
