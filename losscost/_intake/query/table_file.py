"""The table `file`: the rows of a table's files as a query is given them, and what it leaves unsaid of those."""

import re
from collections import Counter
from collections.abc import Mapping
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path

from losscost._base.database import identifier, literal
from losscost._base.spellings import spelling
from losscost._base.wording import listed, quoted

from ..cells import dates
from ..declarations.tables import Table
from ..files import units
from ..files.header import Header
from ..files.header_rules import report_stated_meanings, report_stated_units
from ..files.likely_headers import filled_cells, is_figure, words_of
from ..files.opening import Paths, open_file
from ..files.source import Source, tidied
from ..findings import Unreadable
from ..layouts import heading
from ..review import Review
from ..rules.totals import check_total
from ..surveying import hints_for, survey_files
from .names import Names

Hashes = Mapping[str, Future[str]]
_NOT_SUMMED = {"factor", "ratio", "rate", "average", "avg", "percent", "change", "frequency", "severity", "value"}


class TableFile:
    """`keep` acts on the files, unless the query makes that column."""

    def __init__(self, review: Review, table: Table, paths: Paths, hashes: Hashes, scratch: Path) -> None:
        self.review, self.table, layout = review, table, table.layout
        self.names = names = Names(review.connection, layout.query)
        sought = [*names.named, *layout.keep, *layout.columns.values(), *(each.title for each in table.every_column)]
        keep = {name: codes for name, codes in layout.keep.items() if spelling(name) not in names.aliases}
        layout = replace(layout, keep=keep, columns={}, values={}, codes={}, sought=frozenset(map(spelling, sought)))

        def opened(name: str) -> dict[str, Source]:
            sheets = open_file(review, paths, replace(table, layout=layout), scratch, name)
            return {sheet: self._typed(source) for sheet, source in sheets.items()}

        self.files = files = survey_files(review, replace(table, layout=layout), [*paths], opened)
        for file in (each for each in files if each.source.total and each.source.row_count):
            read = {e.column.name: e.read(review.settings.notation, hints_for(e, file, files)) for e in file.readers}
            values = {"one": "1"} | {name: reading.value for name, reading in read.items()}
            check_total(review, file.name, file.source, read, f"({file.source.query(values)})")
        copies: dict[str, str] = {}
        for name, hashed in hashes.items() if len(hashes) > 1 and not names.uses("filename") else ():
            if (first := copies.setdefault(hashed.result(), name)) != name:
                raise Unreadable(f"would count {first} twice, as {name} is a copy of it. Remove one of them.")

    def _typed(self, source: Source) -> Source:
        """Leave as a file's columns those that settle how its cells are read, and those that its Total row sums."""
        header, names, columns = source.header, self.names, []
        ignored = set(map(spelling, self.table.layout.ignore))
        for each in header.columns:
            own, cells = spelling(each.title), filled_cells(header, header.positions[each.name])
            if not names.uses(each.title) and (not names.has_star or own in ignored):
                continue
            # Where commas stand between the cells, only a decimal comma has anything to tell.
            may_tell = source.delimiter != "," or any(re.search(r",(?!\d{3}\b)", cell) for cell in cells)
            if own in names.within["as_date"]:
                columns.append(replace(each, type="date"))
            elif own in names.within["amount"] or is_figure((source.total or {}).get(each.name, "")):
                columns.append(replace(each, type="number", amount=not words_of(each.title) & _NOT_SUMMED))
            elif may_tell and cells and all(map(is_figure, cells)):
                columns.append(replace(each, type="number"))
        positions = {each.name: header.positions[each.name] for each in columns}
        source.header = replace(header, columns=tuple(columns), positions=positions)
        return source

    def sql(self) -> str:
        """A column takes the query's own spelling, unless two of them are spelled nearly alike."""
        names, selects = self.names, []
        exactly, nearly = ({fold(name): name for name in names.named} for fold in (str.lower, spelling))
        for file in self.files:
            header, cells = file.source.header, []
            spellings, lowered = Counter(map(spelling, header.cells)), Counter(map(str.lower, header.cells))
            for at, title in (each for each in enumerate(header.cells) if each[1]):
                # Whatever reads a column that is only passed on trims it.
                own, cell = spelling(title), tidied(f"spare_{at}") if names.uses(title) else f"spare_{at}"
                name = exactly.get(title.lower()) or (nearly.setdefault(own, title) if spellings[own] == 1 else title)
                if name in names.named and lowered[title.lower()] > 1:
                    raise Unreadable(f"names {quoted(title)}, and {file.name} has several columns of that name.")
                cell = f"nullif({cell}, '')" if own in names.tested_for_null else cell
                cells.append(f"{cell} as {identifier(name)}")
            cells += [f"{literal(Path(file.file).name)} as filename", f"{literal(file.source.sheet)} as sheet"]
            selects.append(f"select * from (select {', '.join(cells)} from ({file.source.sql}))")
        return " union all by name ".join(selects)

    def _check_sorting(self, own: str) -> None:
        """As text, 10 comes before 9, and 1/1/2025 before 12/31/2024."""
        found = [(e, at) for e in self.files for at, cell in enumerate(e.source.header.cells) if spelling(cell) == own]
        first = [cell for file, at in found for cell in filled_cells(file.source.header, at)]
        if sum(is_figure(each) or bool(dates.readings(each.split()[0])) for each in first) <= len(first) / 2:
            return
        cells = " union all ".join(file.source.query({"cell": tidied(f"spare_{at}")}) for file, at in found)
        in_order = r"bool_and(cell ~ '\d+|\d{4}-\d\d-\d\d.*') and min(strlen(cell)) = max(strlen(cell))"
        if self.review.values(f"select {in_order} from ({cells}) where cell <> ''") == [False]:
            name, title = next((file.name, file.source.header.cells[at]) for file, at in found)
            said = f"{name}: the query compares or sorts {quoted(title)} as text."
            self.review.findings.warn("sorted_as_text", f"{self.table.title}, {title}", said)

    def account_for(self, given: Header) -> None:
        """Hold the files against what the query gives, and leave them only their unused columns to spare."""
        names, findings, title = self.names, self.review.findings, self.table.title
        passed_on = set(map(spelling, given.cells * names.has_star)) - names.aliases
        for file in self.files:
            header = file.source.header
            used = [cell for cell in header.cells if names.uses(cell) or spelling(cell) in passed_on]
            as_given = replace(given, above=[*header.above, used])
            report_stated_meanings(file.name, file.source.sheet, as_given, findings)
            report_stated_units(file.name, as_given, findings)
            stated = (unit for name, unit in header.units.items() if header.cells[int(name[len("spare_") :])] in used)
            for unit in filter(units.resizes, stated) if self.table.layout.scale is None else ():
                said = f"{file.name}: the row of units says {quoted(unit)}, which a query does not apply."
                findings.warn("stated_units", title, f"{said} Set scale under {heading(title)}.")
            layout = replace(header.table.layout, shared=(*self.table.layout.shared, *used))
            table, read = replace(header.table, layout=layout), [e for e in header.columns if e.title in used]
            positions = {each.name: header.positions[each.name] for each in read}
            file.source.header = replace(header, table=table, columns=(*read, *given.lacking), positions=positions)
        for own in sorted(names.sorted - {""}):
            self._check_sorting(own)
        is_needed = (each for each in given.given if each.name not in (*given.ages, "reason", "label"))
        needed = [*names.named, *(given.table.title_of(each.name) for each in is_needed if names.has_star)]
        for own, name in {spelling(name): name for name in needed}.items():
            lacking = [each.name for each in self.files if own not in map(spelling, each.source.header.cells)]
            if having := [each.name for each in self.files if lacking and each.name not in lacking]:
                said = f"{having[0]} has the column {name}, and it is not in {listed(lacking, 'and')}."
                findings.warn("column_in_some_files", f"{title}, {name}", said)
