"""Works out one review in one database: its inputs, its tables, and the outcome of each check."""

import textwrap
import uuid
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import partial

import duckdb

from losscost._base.database import Connection, identifier
from losscost._base.errors import ReviewError
from losscost._base.finding import Finding
from losscost._base.lack_of_memory import lack_of_memory, naming_a_lack_of_memory
from losscost._base.paths import Home, RunKey
from losscost._engine.compiler import compiler_with
from losscost._engine.evaluator import Evaluator, Made, ModelError
from losscost._engine.ledger import Ledger
from losscost._engine.plan import stages
from losscost._engine.project import models, models_of
from losscost._intake.declarations.records import BENCHMARK, CLAIMS
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.findings import with_warnings
from losscost._intake.intake import Intake
from losscost._intake.kind_inputs import raw_columns
from losscost._intake.load import Memory, read_review_files
from losscost._kinds import INPUTS, KINDS, kind_named
from losscost._kinds.kind import Kind
from losscost.expectations import outcomes, plain_tests, rules, suites

from .calendar import Calendar, run_calendar
from .continuity import carrying_warnings
from .request import Request
from .run_tables import DESCRIPTIONS, SHAPES, describe_run, finding_row, model_variables

# The outcomes of a table's rules, by the table and the suite.
Outcomes = dict[tuple[str, str], list[outcomes.Outcome]]
# To check this is to run the checks that wait until every table is made.
ALL_MADE = Made({rules.LAST: 0})
# With fewer rows of input than this, handing work to a second thread takes longer than doing it.
_FEW_ROWS = 20_000


@dataclass
class Kept:
    """What an evaluation leaves for the next one in the same database, so that it redoes only what has changed."""

    ledger: Ledger = field(default_factory=lambda: Ledger(is_kept=True))
    files: Memory = field(default_factory=Memory)
    # The kind and form of the review whose tables the database holds.
    shape: tuple[str, str] | None = None


def tables_of(kind: Kind, form: str) -> list[str]:
    """List the tables that a review of this kind and form has: its inputs, its models and its kernels' results."""
    forms = [form] if form == RECORDS else [each for each in kind.inputs.forms if each != RECORDS]
    given = {table.stands_for or table.name for table in kind.inputs.tables if any(map(table.is_read_by, forms))}
    if CLAIMS in given and kind.inputs.read_with:
        # Its settings can pool other states, whose claims go to a table of their own.
        given.add(BENCHMARK)
    written = (table for step in kind.iterated() for table in step.tables)
    return [*DESCRIPTIONS, *(f"raw.{name}" for name in sorted(given)), *models_of(kind.word, form == RECORDS), *written]


class Evaluation:
    """Reads a review's files when it is made. `evaluate` does all the rest; a run has Dagster do it stage by stage.

    `review` has the one row of `raw.review` and of `raw.run`.
    """

    def __init__(
        self, connection: Connection, home: Home, request: Request, run_id: str = "", kept: Kept | None = None
    ) -> None:
        self.connection, self.home, self.run_id = connection, home, run_id
        self.ledger = kept.ledger if kept else Ledger()
        self.intake = read_review_files(request.folder, INPUTS, connection, kept.files if kept else None)
        if sum(file.rows for file in self.intake.files) < _FEW_ROWS:
            connection.execute("set threads = 1")
        self._dates: Calendar | None = None
        self.kind = kind_named(self.intake.kind.name)
        self.shape = self.kind.name, self.intake.review.settings.form
        self.tables = tables_of(self.kind, self.intake.review.settings.form)
        if kept:
            self._note_inputs(kept)
        self.take(self.intake.with_what_if(request.what_if), request)

    def take(self, intake: Intake, request: Request) -> None:
        """Put an intake's selections in force, and describe the run. Its tables must be those that were read here."""
        self.intake, self.request, self.outcomes = intake, request, Outcomes()
        self.inputs = inputs = intake.settle()
        name = request.folder.name
        self.dates = self._dates = self._dates or run_calendar(name, inputs, self.connection, request.quarter)
        self.key = RunKey(name, self.dates.quarter, request.scenario)
        self.review, described = describe_run(self.key, self.run_id, inputs, self.dates)
        compiler = compiler_with(**model_variables(self.review))
        # Any review can be taken through the whole graph, in which the other kinds' tables come out empty.
        steps = [step for kind in KINDS for step in kind.iterated()]
        self.models = Evaluator(self.connection, compiler, self.ledger, steps)
        self.connection.execute("create schema if not exists iterated")
        for table, rows in described.items():
            self.models.give_rows(table, SHAPES[table], rows)
        self.ledger.note(self.connection, "raw.selections", recipe=uuid.uuid4().hex)
        self._carrying = carrying_warnings(self.home, self.connection, self.review, self.ledger)

    @naming_a_lack_of_memory()
    def evaluate(self) -> None:
        """Make and check every table, and record the outcomes. It fails where a run would, but for an open stop."""
        try:
            for stage in stages(self.tables, self.models.reads, self.kind.iterated()):
                made = self.models.make(stage.tables)
                # After an error, a finding on the tables that were made often has its cause.
                with suppress(duckdb.Error) if made.errors else nullcontext():
                    found = self.check(made)
                made.raise_errors()
                outcomes.refuse_blockers(found.values())
            outcomes.refuse_blockers(self.check(ALL_MADE).values())
        except (ReviewError, ModelError) as error:
            if lack_of_memory(error):
                raise
            said = str(error) if isinstance(error, ReviewError) else str(error).partition("\n")[0]
            refusal = f"{self.request.folder} cannot be run:\n{textwrap.indent(said, '  ')}"
            raise ReviewError(with_warnings(refusal, self.findings)) from None
        self.record()

    @property
    def findings(self) -> list[Finding]:
        """List the findings so far, each with the reason that accepts it, if there is one."""
        of_checks = (each for found in self.outcomes.values() for outcome in found for each in outcome.findings)
        later = (each.judged(self.inputs.settings.accepted) for each in (*self._carrying, *of_checks))
        return [*self.inputs.warnings, *later]

    def check(self, made: Made, tester: outcomes.Tester | None = None) -> Outcomes:
        """Give the outcomes of the key tests of tables that were made, and if those all hold, of their suites.

        A check is tested again only if a table that it names has changed, or if another `tester` is given.
        """
        keyed = (table for table in made.tables if table in models() and models()[table].key)
        found: Outcomes = {(table, rules.KEYS): [self._key_outcome(table, made.tables[table])] for table in keyed}
        for table in () if any(made.tables.values()) else made.tables:
            for suite, checks in suites.checks_of(table).items():
                wanted = (check for check in checks if self._applies(check.applies))
                found[table, suite] = [outcome for check in wanted for outcome in self._outcomes(check, tester)]
        self.outcomes |= found
        return found

    def record(self) -> None:
        """Write the findings and the outcomes so far to `run_warnings` and `run_checks`."""
        flat = [(suite, outcome) for (_, suite), found in self.outcomes.items() for outcome in found]
        checks = [(suite, o.table, o.rule.says, o.rule.blocking, o.passed, len(o.offenders)) for suite, o in flat]
        self.models.give_rows("run_warnings", SHAPES["run_warnings"], map(finding_row, self.findings))
        self.models.give_rows("run_checks", SHAPES["run_checks"], checks)

    def _applies(self, condition: str) -> bool:
        sql = f"select 1 from raw.review where {condition}"
        return self.ledger.answer(self.connection, sql, sql, lambda: bool(self.connection.execute(sql).fetchall()))

    def _key_outcome(self, model: str, bad_keys: int) -> outcomes.Outcome:
        rule = rules.has_key(models()[model].key)
        if not bad_keys:
            return outcomes.Outcome(model, rule, passed=True)
        return outcomes.Outcome(model, rule, False, self.connection.sql(self.models.key_test(model)).order("all").df())

    def _outcomes(self, check: rules.Check, tester: outcomes.Tester | None) -> list[outcomes.Outcome]:
        test = partial(outcomes.outcomes_of, self.connection, check, tester or plain_tests.find_failures)
        if callable(check.query):
            return self._of_every_model(check.query, check, test)
        if tester:
            self.ledger.forget_answer(id(check))
        return self.ledger.answer(self.connection, id(check), check.sql, partial(test, check.sql))

    def _of_every_model(
        self, query: rules.OfModels, check: rules.Check, test: Callable[[str], list[outcomes.Outcome]]
    ) -> list[outcomes.Outcome]:
        """Test the models that have not passed this check since they were made."""
        untested = [table for table in self.tables if table in models() and id(check) not in self.ledger.facts(table)]
        found = test(query(self.connection, untested))
        for table in untested if all(each.passed for each in found) else ():
            self.ledger.facts(table)[id(check)] = True
        return found

    def _note_inputs(self, kept: Kept) -> None:
        """Enter the input tables in the ledger. One that was not read from remembered files is known by its rows."""
        if kept.shape not in (None, self.shape):
            # A table of another kind or form that was left over would be published.
            for schema, name, sort in self.connection.sql("""
                select table_schema, table_name, table_type from information_schema.tables
                where table_schema in ('main', 'iterated')
            """).fetchall():
                self.ledger.forget([name, f"{schema}.{name}"])
                self.connection.execute(f"drop {sort.removeprefix('BASE ')} {schema}.{identifier(name)}")
        kept.shape = self.shape
        for name in raw_columns(INPUTS).keys() - {"selections"}:
            if read := kept.files.tables.get(CLAIMS if name == BENCHMARK else name):
                self.ledger.stamp(f"raw.{name}", read.stamp)
            else:
                self.ledger.note(self.connection, f"raw.{name}", recipe=uuid.uuid4().hex)
