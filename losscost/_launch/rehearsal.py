"""Works a review's figures out as a run would, for its refusals and warnings alone.

Dagster, dbt and Great Expectations take seconds to load, so this does without them. It sends the same SQL, and calls
the same kernels.
"""

from functools import cache
from typing import Any

import duckdb
import yaml

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._base.paths import MODELS
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.load import Inputs
from losscost._kinds import kind_named
from losscost._models.bench import refusal_in
from losscost._models.templates import Templates, model_files, models_of
from losscost._runs.iterate import iterate
from losscost._runs.run_tables import add_warnings, model_variables, read_review
from losscost.expectations import outcomes, rules, suites


@naming_a_lack_of_memory()
def rehearse(connection: Connection, inputs: Inputs) -> None:
    """The database holds the raw tables and those of the run. The warnings join `run_warnings`."""
    rehearsal = _Rehearsal(connection, inputs)
    for name in models_of(inputs.kind.word, inputs.settings.form == RECORDS):
        rehearsal.make(name)
    rehearsal.make(rules.LAST)


class _Rehearsal:
    def __init__(self, connection: Connection, inputs: Inputs) -> None:
        self.connection, self.inputs = connection, inputs
        self.templates = Templates(model_variables(read_review(connection)))
        steps = kind_named(inputs.settings.kind).iterated()
        self.steps = {f"iterated.{table}": step for step in steps for table in step.writes}
        self.made: set[str] = set()

    def make(self, table: str) -> None:
        if table in self.made:
            return
        step = self.steps.get(table)
        tables = [f"iterated.{name}" for name in step.writes] if step else [table]
        self.made.update(tables)
        if step:
            for each in step.reads:
                self.make(each)
            iterate(self.connection, step, _iterated(self.inputs.kind.word), self.inputs.settings.rounding == "filing")
        elif table in model_files():
            for each in self.templates.tables_read(table):
                self.make(each)
            self._build(table)
        for each in tables:
            self._warn(each)

    def _build(self, model: str) -> None:
        is_view = "is_view: true" in model_files()[model].with_suffix(".yml").read_text(encoding="utf-8")
        sql = self.templates.model(model)
        try:
            self.connection.execute(f"create temp {'view' if is_view else 'table'} {model} as (\n{sql}\n)")
        except duckdb.Error as error:
            cause = f"The model {model} stopped on an unexpected error: {str(error).splitlines()[0]}"
            raise ReviewError(refusal_in(str(error)) or cause) from None

    def _warn(self, table: str) -> None:
        for check in (check for suite in suites.checks_of(table).values() for check in suite if check.rules[0].warning):
            rows = outcomes.rows_tested(self.connection, check)
            if rows is not None and len(rows):
                add_warnings(self.connection, outcomes.Outcome(table, check.rules[0], False, rows).warned, self.inputs)


@cache
def _iterated(kind: str) -> dict[str, Any]:
    """The columns of each table that a kind's kernels write."""
    sources = yaml.safe_load((MODELS / "staging" / kind / "sources.yml").read_text(encoding="utf-8"))["sources"]
    return {
        table["name"]: table["columns"] for each in sources if each["name"] == "iterated" for table in each["tables"]
    }
