"""Works out one review in one database: its inputs, its tables, and the outcome of each check."""

import textwrap
import uuid
from contextlib import suppress
from dataclasses import dataclass, field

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
from losscost._engine.project import models_of
from losscost._intake.declarations.records import BENCHMARK, CLAIMS
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.findings import with_warnings
from losscost._intake.intake import Intake
from losscost._intake.kind_inputs import raw_columns
from losscost._intake.load import Memory, read_review_files
from losscost._kinds import INPUTS, KINDS, kind_named
from losscost._kinds.kind import Kind
from losscost.expectations import rules

from .calendar import Calendar, run_calendar
from .continuity import carrying_warnings
from .request import Request
from .run_tables import DESCRIPTIONS, SHAPES, describe_run, finding_row, model_variables

# To test this is to run the checks that wait until every table is made.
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
        self.intake, self.request = intake, request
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
        # It loads pandas, which a mistake in the files should not have to wait for.
        from .checks import Checks

        self.checks = Checks(self.models, self.tables)

    @naming_a_lack_of_memory()
    def evaluate(self) -> None:
        """Make and check every table, and record the outcomes. It fails where a run would, but for an open stop."""
        try:
            for stage in stages(self.tables, self.models.reads, self.kind.iterated()):
                made = self.models.make(stage.tables)
                if made.errors:
                    # A finding on the tables that were made often has the cause.
                    with suppress(duckdb.Error):
                        self.checks.test(made)
                    made.raise_errors()
                self.checks.test(made)
                self.checks.refuse_blockers()
            self.checks.test(ALL_MADE)
            self.checks.refuse_blockers()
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
        later = (each.judged(self.inputs.settings.accepted) for each in (*self._carrying, *self.checks.findings))
        return [*self.inputs.warnings, *later]

    def record(self) -> None:
        """Write the findings and the outcomes so far to `run_warnings` and `run_checks`."""
        self.models.give_rows("run_warnings", SHAPES["run_warnings"], map(finding_row, self.findings))
        self.models.give_rows("run_checks", SHAPES["run_checks"], self.checks.rows)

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
