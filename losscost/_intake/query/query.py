"""Gives a query the table `file`, runs it, and hands on its rows as those of one more file."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from losscost._base.database import identifier, literal
from losscost._base.digests import sha256
from losscost._base.machine import MEMORY_VARIABLE, own_share
from losscost._base.sandbox import QueryFailed, QueryStopped, Sandbox

from .. import limits
from ..cells import dates
from ..declarations.layout import Layout
from ..declarations.tables import Table, spelling
from ..files import units
from ..files.header_faults import report_stated_meanings, report_stated_units
from ..files.likely_headers import filled_cells, is_figure
from ..files.opening import Paths, open_file
from ..files.parquet import open_parquet
from ..files.source import Source, path_literal, tidied
from ..findings import Unreadable, listed, quoted
from ..layouts import heading
from ..review import Review
from ..rules.totals import check_total
from ..surveying import Surveyed, hints_for, survey_files
from . import functions
from .names import Names


class Query:
    """Its files are opened as the table `of_files`. `keep` acts on them, unless the query makes that column."""

    def __init__(self, review: Review, table: Table) -> None:
        self.review, self.table, layout = review, table, table.layout
        self.names = names = Names(review.connection, layout.query)
        sought = [*names.named, *layout.keep, *layout.columns.values(), *(each.title for each in table.every_column)]
        keep = {name: codes for name, codes in layout.keep.items() if spelling(name) not in names.aliases}
        opened = replace(layout, keep=keep, columns={}, values={}, codes={}, sought=frozenset(map(spelling, sought)))
        self.of_files = replace(table, layout=opened)

    def survey(self, paths: Paths, scratch: Path) -> list[Surveyed]:
        review = self.review

        def opened(name: str) -> dict[str, Source]:
            sheets = open_file(review, paths, self.of_files, scratch, name)
            return {sheet: self._typed(source) for sheet, source in sheets.items()}

        files = survey_files(review, self.of_files, [*paths], opened)
        for file in (each for each in files if each.source.total and each.source.row_count):
            read = {e.column.name: e.read(review.settings.notation, hints_for(e, file, files)) for e in file.readers}
            values = {"one": "1"} | {name: reading.value for name, reading in read.items()}
            check_total(review, file.name, file.source, read, f"({file.source.query(values)})")
        copies: dict[str, str] = {}
        for name, path in paths.items() if len(paths) > 1 and not self.names.uses("filename") else ():
            if isinstance(path, Path) and path.is_file() and (first := copies.setdefault(sha256(path), name)) != name:
                raise Unreadable(f"would count {first} twice, as {name} is a copy of it. Remove one of them.")
        return files

    def _typed(self, source: Source) -> Source:
        """Leave as a file's columns those that the two functions read, and those that its Total row sums."""
        header, within, columns = source.header, self.names.within, []
        is_indirect = self.names.has_amounts and not {*map(spelling, header.cells)} >= within["amount"] > set()
        for each in (each for each in header.columns if self.names.uses(each.title)):
            cells = filled_cells(header, header.positions[each.name])
            is_amount = spelling(each.title) in within["amount"]
            if spelling(each.title) in within["as_date"]:
                columns.append(replace(each, type="date"))
            elif is_amount or is_figure((source.total or {}).get(each.name, "")):
                columns.append(replace(each, type="number", amount=is_amount or is_indirect or not within["amount"]))
            elif is_indirect and sum(map(is_figure, cells)) > len(cells) / 2:
                columns.append(replace(each, type="number"))
        positions = {each.name: header.positions[each.name] for each in columns}
        source.header = replace(header, columns=tuple(columns), positions=positions)
        return source

    def run(self, files: Sequence[Surveyed], scratch: Path) -> Source:
        output, notation = scratch / "query" / "rows.parquet", self.review.settings.notation
        output.parent.mkdir()
        rows, order = sum(each.source.row_count for each in files), functions.date_order(files, notation)
        readers = {"read_date": partial(dates.read, order, files[0].source.day_zero)} if self.names.has_dates else {}
        setup = [f"create view file as {self._file(files)}", functions.amount(files, notation)]
        box = Sandbox(
            setup="; ".join(setup + [functions.as_date(order)] * len(readers)),
            inputs=[each.source.path for each in files],
            date_readers=readers,
            output=output,
            seconds=limits.QUERY_SECONDS + rows / limits.QUERY_ROWS_A_SECOND,
            memory_bytes=min(own_share().memory_bytes, 500 * limits.MB + 2000 * rows),
            disk_bytes=1000 * limits.MB + 5000 * rows,
        )
        try:
            box.run(self.table.layout.query)
        except QueryStopped as what:
            is_short = str(what) == "memory" and box.memory_bytes == own_share().memory_bytes
            advice = "Look for a join or a recursion with no end." + f" Or raise {MEMORY_VARIABLE}." * is_short
            raise Unreadable(f"was stopped at its limit of {what}. {advice}") from None
        except QueryFailed as error:
            raise Unreadable(self._cause(str(error), files)) from None
        return self._given(output, files, max(limits.SUMMED_ROWS, limits.QUERY_GROWTH * rows))

    def _file(self, files: Sequence[Surveyed]) -> str:
        """A column takes the query's own spelling, unless two of them are spelled nearly alike."""
        names, selects = self.names, []
        exactly, nearly = ({fold(name): name for name in names.named} for fold in (str.lower, spelling))
        having: dict[str, list[str]] = {}
        for file in files:
            header, cells = file.source.header, []
            spellings, lowered = Counter(map(spelling, header.cells)), Counter(map(str.lower, header.cells))
            for at, title in (each for each in enumerate(header.cells) if each[1]):
                # Whatever reads a column that is only passed on trims it.
                own, cell = spelling(title), tidied(f"spare_{at}") if names.uses(title) else f"spare_{at}"
                name = exactly.get(title.lower()) or (nearly.setdefault(own, title) if spellings[own] == 1 else title)
                if name in names.named and lowered[title.lower()] > 1:
                    raise Unreadable(f"names {quoted(title)}, and {file.name} has several columns of that name.")
                if name in names.named:
                    having.setdefault(name, []).append(file.name)
                if own in names.sorted:
                    self._check_sorting(file, at)
                cell = f"nullif({cell}, '')" if own in names.tested_for_null else cell
                cells.append(f"{cell} as {identifier(name)}")
            cells += [f"{literal(Path(file.file).name)} as filename", f"{literal(file.source.sheet)} as sheet"]
            selects.append(f"select * from (select {', '.join(cells)} from ({file.source.sql}))")
        for name, found in having.items():
            if lacking := [each.name for each in files if each.name not in found]:
                said = f"{found[0]} has the column {name}, and it is not in {listed(lacking, 'and')}."
                self.review.findings.warn("column_in_some_files", f"{self.table.title}, {name}", said)
        return " union all by name ".join(selects)

    def _check_sorting(self, file: Surveyed, at: int) -> None:
        """As text, 10 comes before 9, and 1/1/2025 before 12/31/2024."""
        header, cell = file.source.header, tidied(f"spare_{at}")
        first = filled_cells(header, at)
        if sum(is_figure(each) or bool(dates.readings(each.split()[0])) for each in first) <= len(first) / 2:
            return
        in_order = rf"bool_and({cell} ~ '\d+|\d{{4}}-\d\d-\d\d.*') and min(strlen({cell})) = max(strlen({cell}))"
        if self.review.values(f"select {in_order} from ({file.source.sql}) where {cell} <> ''") == [False]:
            said = f"{file.name}: the query compares or sorts {quoted(header.cells[at])} as text."
            self.review.findings.warn("sorted_as_text", f"{self.table.title}, {header.cells[at]}", said)

    def _cause(self, error: str, files: Sequence[Surveyed]) -> str:
        """Where one of the two functions has refused a cell, say where that cell is."""
        if functions.APART not in error:
            if error.startswith("Permission Error"):
                return "may read only the table file."
            said = " ".join(re.split(r"\n\s*(?:LINE \d|Candidate (?:functions|macros))", error)[0].split()).rstrip(".")
            has = listed((quoted(cell) for cell in files[0].source.header.cells if cell), "and", most=30)
            return f"cannot be run: {said}. The table file has {has}, as text; amount() and as_date() read a cell."
        cell, _, function = error.partition(functions.APART)[2].rpartition(functions.APART)
        why = functions.why_refused(cell, function)
        for file, reader in ((each, reader) for each in files for reader in each.readers):
            numbered = f"select row_number() over () - 1 as position, * from ({file.source.sql})"
            found = f"select position from ({numbered}) where {tidied(reader.column.name)} = {literal(cell)} limit 1"
            for place in file.source.places(self.review.values(found)):
                return f"cannot read {file.name}, {place}, column {reader.column.title}: {quoted(cell)} {why}"
        return f"cannot read a cell: {quoted(cell)} {why}"

    def _given(self, output: Path, files: Sequence[Surveyed], most_rows: int) -> Source:
        layout, sources = self.table.layout, [each.source for each in files]
        keep = {name: codes for name, codes in layout.keep.items() if any(name not in e.header.kept for e in sources)}
        summed = (each.title for source in sources for each in source.header.columns if each.is_numeric)
        given = replace(layout, query="", sheet="", keep=keep, shared=(*layout.shared, "filename", "sheet", *summed))
        source = open_parquet(self.review.connection, output, replace(self.table, layout=given))
        if self.review.values(f"select count(*) from read_parquet({path_literal(output)})")[0] > most_rows:
            raise Unreadable(f"gives over {most_rows:,} rows, which is its limit. Look for a join with no condition.")
        source.places = lambda positions: [f"row {at + 1} of what it gives" for at in positions]
        source.delimiter, source.day_zero = max(each.delimiter for each in sources), sources[0].day_zero
        for file in files:
            self._account_for(file, source, given)
        return source

    def _account_for(self, file: Surveyed, given: Source, layout: Layout) -> None:
        """Hold the words around a file against what the query gives, and leave only its unused columns to spare."""
        header, findings = file.source.header, self.review.findings
        passed_on = given.header.cells * self.names.has_star
        used = [cell for cell in header.cells if self.names.uses(cell) or cell in passed_on]
        stated = [cell for name, cell in header.units.items() if header.cells[int(name.removeprefix("spare_"))] in used]
        as_given = replace(given.header, above=[*header.above, used])
        report_stated_meanings(file.name, file.source.sheet, as_given, findings)
        report_stated_units(file.name, as_given, findings)
        for unit in (e for e in stated if layout.scale is None and units.resizes(e)):
            said = f"{file.name}: the row of units says {quoted(unit)}, which a query does not apply."
            findings.warn("stated_units", self.table.title, f"{said} Set scale under {heading(self.table.title)}.")
        table = replace(header.table, layout=replace(header.table.layout, shared=(*layout.shared, *used)))
        file.source.header = replace(header, table=table, columns=(*header.columns, *given.header.lacking))
