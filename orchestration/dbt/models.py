"""Builds dbt models in this process. A subprocess would pay for dbt's imports and parse at every stage.

dbt builds a model the first time that the process needs it. After that the statement that dbt sent is sent again, as it
depends only on the project and its variables, and in a warm build only if what the model reads has changed.
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.artifacts.schemas.run import RunExecutionResult

from losscost._base.database import Connection
from losscost._base.digests import digest
from losscost._base.errors import ReviewError
from losscost._base.system import at_any_length, stops_as_keyboard_interrupt
from losscost._models.bench import refusal_in
from losscost._models.selections import names_looked_up
from losscost._runs.build import Build
from losscost._runs.run_tables import RUN_DATES, model_variables

from .catalog import models, tables_read
from .project import call_dbt, parsed_project

_SELECTIONS = "stg_selections"
# As the macro `run_date` writes one. With the dates changed, a statement serves another quarter.
_DATE = re.compile(rf"/\*({'|'.join(RUN_DATES)})\*/ date '[\d-]+'")


@dataclass
class Compiled:
    """What dbt sent: the statement that builds a model, and the query of the rows that fail its key test."""

    statement: str
    key_test: str | None = None


@dataclass
class Built:
    """`key_failures` has each model that is now up to date, with the number of its keys that repeat or hold a null.

    A model is left out if one that it reads failed its test. `kept` are those that a warm build already had.
    """

    compiled: Mapping[str, Compiled]
    key_failures: dict[str, int] = field(default_factory=dict)
    kept: set[str] = field(default_factory=set)
    errors: dict[str, str] = field(default_factory=dict)


def build_models(build: Build, names: Sequence[str]) -> Built:
    """Each model comes after those that it reads. A failed test is a result; a failed model is an error."""
    variables = model_variables(build.review())
    compiled = _compiled_with(tuple(value for name, value in variables.items() if name not in RUN_DATES))
    if compiled.keys() >= set(names):
        built = _build_again(build, names, compiled)
    else:
        built = _build_with_dbt(build, names, compiled, variables)
    errors = [built.errors[name] for name in names if name in built.errors]
    if sentences := [sentence for error in errors if (sentence := refusal_in(error))]:
        raise ReviewError("\n".join(dict.fromkeys(sentences)))
    if errors:
        raise RuntimeError("\n".join(errors))
    return built


@cache
def _compiled_with(variables: tuple[str, ...]) -> dict[str, Compiled]:
    """By model. It fills as dbt builds them."""
    return {}


@cache
def _reads() -> dict[str, list[str]]:
    manifest = parsed_project().document
    return {model["name"]: tables_read(manifest, model) for model in models(manifest).values()}


def _recipe(build: Build, connection: Connection, name: str, statement: str) -> str:
    """Nearly every model reads the selections, so it counts as reading only those that it can look up."""
    ledger, reads = build.ledger, _reads()[name]
    if _SELECTIONS not in reads or not ledger.is_kept:
        return ledger.recipe(statement, reads)
    rows = ledger.fact(_SELECTIONS, "rows", lambda: connection.execute(f"from {_SELECTIONS} order by all").fetchall())
    starts = names_looked_up(statement)
    looked_up = [row for row in rows if row[0].startswith(starts)]
    return ledger.recipe(digest(statement, looked_up), [table for table in reads if table != _SELECTIONS])


def _build_with_dbt(
    build: Build, names: Sequence[str], compiled: dict[str, Compiled], variables: Mapping[str, str]
) -> Built:
    build.ledger.forget(names)
    results = _invoke(build, names, variables)
    built = Built(compiled)
    tests = {result.node.attached_node: result for result in results if result.node.resource_type == "test"}
    by_name = {result.node.name: result for result in results if result.node.resource_type == "model"}
    with build.connect() as connection:
        for name in names:
            model = by_name[name]
            test = tests.get(model.node.unique_id)
            if failed := next((each for each in (model, test) if each and each.status == "error"), None):
                built.errors[name] = failed.message or ""
            elif model.status == "success":
                statement = at_any_length(Path(model.node.build_path)).read_text(encoding="utf-8")
                compiled[name] = Compiled(statement, test and test.node.compiled_code)
                built.key_failures[name] = test.failures if test else 0
                build.ledger.note(connection, name, _recipe(build, connection, name, statement), statement)
    return built


def _invoke(build: Build, names: Sequence[str], variables: Mapping[str, str]) -> list[Any]:
    # dbt takes a variable for a template, and a folder's name may have braces.
    path = str(build.file).replace("{", "{{ '{' }}")
    given = json.dumps({"build_file": path, **variables}, ensure_ascii=False)
    options = ["--vars", given, "--no-populate-cache", "--exclude-resource-type", "unit_test", "--select", *names]
    # dbt takes the path for a URL to find the database's name, and so would stop reading it at a `#`.
    DuckDBCredentials.path_derived_database_name = staticmethod(lambda path: build.file.stem)  # type: ignore
    try:
        # Dagster raises an error of its own on Ctrl-C. At that, dbt would leave its thread and its query running.
        with stops_as_keyboard_interrupt():
            outcome = call_dbt("build", build.folder / "dbt", options, parsed_project().manifest)
    finally:
        # dbt keeps the file open otherwise, which locks out every other process.
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
    if not isinstance(outcome.result, RunExecutionResult):
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        raise RuntimeError(f"dbt could not start: {outcome.exception}") from outcome.exception
    return list(outcome.result.results)


def _build_again(build: Build, names: Sequence[str], compiled: Mapping[str, Compiled]) -> Built:
    """As dbt does, it passes over whatever follows a model that failed, and goes on with the rest."""
    built, ledger, failed = Built(compiled), build.ledger, set[str]()
    with build.connect() as connection:
        for name in names:
            if not failed.isdisjoint(_reads()[name]):
                failed.add(name)
                continue
            statement = _DATE.sub(lambda d: f"/*{d[1]}*/ date '{build.review()[d[1]]}'", compiled[name].statement)
            recipe = _recipe(build, connection, name, statement)
            try:
                if ledger.is_current(name, recipe):
                    built.kept.add(name)
                else:
                    ledger.forget([name])
                    connection.execute(statement)
                    ledger.note(connection, name, recipe, statement)
                built.key_failures[name] = ledger.fact(name, "keys", partial(_key_failures, connection, compiled[name]))
            except duckdb.Error as error:
                built.errors[name] = str(error)
            if built.key_failures.get(name) != 0:
                failed.add(name)
    return built


def _key_failures(connection: Connection, model: Compiled) -> int:
    return int(connection.execute(f"select count(*) from ({model.key_test})").fetchall()[0][0]) if model.key_test else 0
