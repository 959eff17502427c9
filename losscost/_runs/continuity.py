"""Holds a review against the stored runs that it follows: a change must be carried forward once, and whole."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, suppress
from functools import cache
from typing import Any

import duckdb

from losscost._base.database import Connection, literal, rows_query
from losscost._base.digests import digest
from losscost._base.errors import ReviewError
from losscost._base.finding import Finding
from losscost._base.paths import Home, RunKey
from losscost._engine.ledger import Ledger
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.findings import Findings
from losscost._kinds import kind_named
from losscost._kinds.carried_figures import RUN, Carried, Compared, Leftover, mostly
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import belongs_to, open_warehouse

_WAREHOUSE = "the warehouse"
_LEFT_OUT = "filed_change_left_out"
_GIVEN = "given_for varchar, code varchar, figure double"
_SOURCES = "review varchar, quarter varchar, scenario varchar, whose varchar, is_source boolean"
# A carried file sheds float noise.
_IS_REVISED = mostly("abs(figure - revised) <= 1e-12 * abs(revised)")

_Source = tuple[object, ...]
# A warning's name, its subject and one of its rows.
_Found = tuple[str, str, str]


def carrying_warnings(home: Home, connection: Connection, review: Mapping[str, Any], ledger: Ledger) -> list[Finding]:
    """Compare the inputs on a connection with the home's runs. `review` has the row of `raw.review` and `raw.run`.

    The ledger keeps the warehouse's answers for as long as its file is the same, so most what-ifs need not open it.
    """
    findings = Findings()
    # A warehouse that cannot be read now has no bearing on the review.
    with suppress(ReviewError, OSError), ExitStack() as opened:
        file = home.warehouse.stat()
        ledger.stamp(_WAREHOUSE, digest(file.st_ino, file.st_size, file.st_mtime_ns))
        warehouse = cache(lambda: opened.enter_context(open_warehouse(home)))
        for name, subject, line in _Comparison(warehouse, connection, review, ledger).findings():
            findings.warn(name, subject, line)
    return findings.warnings


class _Comparison:
    def __init__(
        self, warehouse: Callable[[], Connection], inputs: Connection, review: Mapping[str, Any], ledger: Ledger
    ) -> None:
        self._warehouse, self._inputs, self._review, self._ledger = warehouse, inputs, review, ledger

    def findings(self) -> Iterator[_Found]:
        locked = self._ledger.fact(_WAREHOUSE, locked_runs, lambda: locked_runs(self._warehouse()))
        ours = (run for run in locked if run.review == self._review["review"])
        filed = [run for run in ours if run.quarter < self._review["quarter"]]
        yield from self._used_date(filed)
        sources: dict[Leftover, list[_Source]] = {}
        for carried in kind_named(self._review["kind"]).carried:
            if filed:
                yield from self._left_out(carried, filed)
            for leftover, source in self._sources(carried) if carried.leftovers else ():
                sources.setdefault(leftover, []).append(source)
        for leftover, runs in sources.items():
            for (whose,) in self._ask(f"""
                select whose from (
                    select whose, {leftover.condition} as holds from {self._beside(leftover.compared)}
                    inner join ({rows_query(_SOURCES, runs)}) using ({RUN}, whose)
                    group by {RUN}, whose
                )
                group by whose having {"bool_and" if leftover.of_every_source else "bool_or"}(holds) order by whose
            """):
                yield leftover.warning, whose, leftover.says.format(_named(whose))

    def _used_date(self, filed: list[RunKey]) -> Iterator[_Found]:
        """Find a stated effective date that a filed quarter has too. The other dates move on by themselves."""
        day = self._review["effective_date"]
        if filed and self._review["form"] == RECORDS:
            own = " or ".join(map(belongs_to, filed))
            for (quarter,) in self._ask(f"select quarter from runs where ({own}) and effective_date = '{day}'"):
                said = f"{quarter} is locked as filed, with the effective_date that this quarter has too, {day}."
                yield "dates_out_of_order", f"{day} in {self._review['quarter']}", said

    def _left_out(self, carried: Carried, filed: list[RunKey]) -> Iterator[_Found]:
        """Find figures that lack the change of a filed quarter which takes effect before this review does."""
        day = self._review["effective_date"]
        found = self._ask(f"""
            select quarter, effective_date, whose from (
                select {RUN}, whose from {self._beside(carried.figures)} where {" or ".join(map(belongs_to, filed))}
                group by all having {carried.figures.is_unmoved}
            )
            inner join runs using ({RUN})
            where coalesce(effective_date < {f"date '{day}'" if day else "null"}, true) group by all order by all
        """)
        for quarter, starts, whose in found:
            change = f"a change from {starts}" if starts else "a change"
            said = f"{quarter} is locked as filed, with {change} that {carried.file} lacks for"
            yield _LEFT_OUT, f"{quarter}, {whose}", f"{said} {_named(whose)}."

    def _sources(self, carried: Carried) -> Iterator[tuple[Leftover, _Source]]:
        """Find the stored runs whose revised figures are this review's present ones. Each is a source.

        A run with the same present figures, and the warning, may have replaced its own source. It then stands in.
        """
        # A warning that was stored before there were subjects stands for every one.
        warned = self._ask(f"select {RUN}, name, to_json(w)->>'subject', message from run_warnings as w")
        runs = self._ask(f"""
            select {RUN}, whose, {_IS_REVISED} as is_source
            from {self._beside(carried.figures)}
            semi join (from runs where state = {literal(self._review["state"])}) using ({RUN})
            group by all having is_source or bool_and(figure = was)
        """)
        for leftover in carried.leftovers:
            # Leftovers of different files share a name, and differ in their last words.
            ending = leftover.says.partition("{}")[2]
            had = {(*run, whom) for *run, name, whom, said in warned if name == leftover.warning and ending in said}
            for *run, whose, is_source in runs:
                if is_source or had & {(*run, whose), (*run, None)}:
                    yield leftover, (*run, whose, is_source)

    def _beside(self, compared: Compared) -> str:
        def query() -> str:
            return rows_query(_GIVEN, self._inputs.sql(compared.given).fetchall())

        given = self._ledger.answer(self._inputs, compared.given, compared.given, query)
        return f"(from ({compared.stored}) inner join ({given}) using (code) where given_for in (whose, ''))"

    def _ask(self, query: str) -> list[Any]:
        # The warehouse of an earlier release may lack a table or a column.
        with suppress(duckdb.CatalogException, duckdb.BinderException):
            return self._ledger.fact(_WAREHOUSE, query, lambda: self._warehouse().sql(query).fetchall())
        return []


def _named(whose: str) -> str:
    """Name a coverage for a message. A review of one coverage need not have given it a name."""
    return "all coverages" if whose == "all" else whose
