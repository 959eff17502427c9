"""The steps that iterate. Each reads dbt's tables, calls a kernel, and writes to schema `iterated` for dbt to read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import dagster as dg

from losscost._base.database import Connection
from losscost._kinds import KINDS
from losscost._kinds.kind import Iterated, Kind
from losscost._runs.build import Build
from losscost._runs.iterate import iterate

from ..dbt.catalog import Node, iterated_sources
from ..graph import Event, Step
from ..keys import KIND_TAG
from .checks import check_specs, run_checks
from .tables import materializations


def iterated_steps(manifest: Node) -> list[Step]:
    sources = iterated_sources(manifest)
    return [_step(kind, iterated, sources) for kind in KINDS for iterated in kind.iterated()]


def _step(kind: Kind, iterated: Iterated, sources: Mapping[str, Node]) -> Step:
    written = {f"iterated.{table}": sources[table] for table in iterated.writes}
    specs = [_spec(source, kind, iterated.reads) for source in written.values()]

    def work(build: Build, keys: Sequence[dg.AssetKey]) -> Iterator[Event]:
        ledger, filing = build.ledger, build.review()["rounding"] == "filing"
        recipe = ledger.recipe(f"{iterated.name}, filing: {filing}", iterated.reads)
        is_current = all(ledger.is_current(table, recipe) for table in written)
        with build.connect() as connection:
            if not is_current:
                ledger.forget(written)
                columns = {name: list(sources[name]["columns"].values()) for name in iterated.writes}
                iterate(connection, iterated, columns, filing)
                for table in written:
                    ledger.note(connection, table, recipe)
            convergence = _convergence(connection, iterated.convergence)
        yield from materializations(build, keys, written if is_current else (), convergence)
        yield from run_checks(build, keys)

    return Step(iterated.name, iterated.stage, specs, check_specs(spec.key for spec in specs), work)


def _spec(source: Node, kind: Kind, reads: Sequence[str]) -> dg.AssetSpec:
    columns = [dg.TableColumn(c["name"], c["data_type"], c["description"]) for c in source["columns"].values()]
    return dg.AssetSpec(
        ["iterated", source["name"]],
        deps=reads,
        description=source["description"],
        group_name=source["meta"]["dagster"]["group"],
        metadata={"dagster/column_schema": dg.TableSchema(columns)},
        tags={KIND_TAG: kind.word},
        kinds={"python", "pandas"},
        skippable=True,
    )


def _convergence(connection: Connection, query: str) -> Mapping[str, Any]:
    found = connection.sql(query)
    return {name: value for name, value in zip(found.columns, found.fetchall()[0], strict=True) if value is not None}
