"""The steps that make tables, and what they report of each."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import dagster as dg

from losscost._base.database import Connection
from losscost._engine.plan import Stage, stages
from losscost._engine.project import models
from losscost._kinds import KINDS

from ..dbt.catalog import Node, key_columns, key_tests
from ..dbt.models import dbt_build
from ..execution import Event, Execution
from ..graph import Step
from ..keys import asset_key, table_name
from .checks import check_specs, run_checks
from .previews import table_of
from .specs import table_specs

# On a table that a warm run left as it was, since nothing that it is made from had changed.
KEPT = "kept from the last run"

# Dagster writes a preview three times, and reads it back for each check.
_PREVIEW_ROWS = 5
_MOST_ROWS_PREVIEWED = 100_000


def table_steps(manifest: Node) -> Iterator[Step]:
    """Give a step for each stage of the plan of all the kinds together."""
    specs = table_specs(manifest)
    keys = {manifest["nodes"][model]["name"]: key_columns(test) for model, test in key_tests(manifest).items()}
    kernels = [step for kind in KINDS for step in kind.iterated()]
    for stage in stages(specs, lambda table: [table_name(dep.asset_key) for dep in specs[table].deps], kernels):
        checks = [spec for table in stage.tables for spec in check_specs(table, keys.get(table, ()))]
        yield Step(stage.name, stage.title, [specs[table] for table in stage.tables], checks, partial(_work, stage))


def _work(stage: Stage, execution: Execution, tables: Sequence[str]) -> Iterator[Event]:
    evaluation = execution.build.evaluation
    by_dbt = execution.is_cold and tables[0] in models()
    made = dbt_build(execution.build, tables) if by_dbt else evaluation.models.make(tables)
    made.raise_errors()
    shared = _convergence(evaluation.connection, stage.iterated.convergence) if stage.iterated else {}
    for table in made.tables:
        described = evaluation.ledger.fact(table, "description", partial(_describe, evaluation.connection, table))
        kept = {} if table in evaluation.models.remade or table.startswith("raw.") else {KEPT: True}
        yield dg.MaterializeResult(asset_key=asset_key(table), metadata=described | shared | kept)
    yield from run_checks(execution, made)


def _convergence(connection: Connection, query: str) -> dict[str, Any]:
    found = connection.sql(query)
    return {name: value for name, value in zip(found.columns, found.fetchall()[0], strict=True) if value is not None}


def _describe(connection: Connection, table: str) -> dict[str, Any]:
    """Inputs and working tables get no preview, nor does any other that is big or names policies."""
    [(count,)] = connection.execute(f"select count(*) from {table}").fetchall()
    is_working = table.startswith(("raw.", "stg_", "int_"))
    if is_working or not 0 < count <= _MOST_ROWS_PREVIEWED or "policy_id" in connection.table(table).columns:
        return {"dagster/row_count": count}
    rows = connection.execute(f"from {table} order by all limit {_PREVIEW_ROWS}")
    names = [column[0] for column in rows.description]
    return {"dagster/row_count": count, "first rows": table_of(names, rows.fetchall())}
