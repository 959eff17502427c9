"""Describes each table to Dagster: the inputs, the dbt models, and what the kernels write."""

import textwrap
from collections.abc import Iterator, Mapping

import dagster as dg
from dagster_dbt import DagsterDbtTranslator

from losscost._base.database import columns_of
from losscost._intake.declarations.records import BENCHMARK, BENCHMARK_HELP
from losscost._intake.declarations.tables import RECORDS, SQL_TYPES
from losscost._intake.kind_inputs import raw_columns
from losscost._kinds import INPUTS, KINDS
from losscost._runs.run_tables import DESCRIPTIONS, SHAPES

from ..dbt.catalog import Node, iterated_sources, models
from ..environment import TABLE_ADDRESS
from ..keys import FORM_TAG, KIND_TAG, asset_key, table_name


def table_specs(manifest: Node) -> dict[str, dg.AssetSpec]:
    translator = _Translator()
    of_models = (translator.get_asset_spec(manifest, key, None) for key in models(manifest))
    return {table_name(spec.key): spec for spec in (*_inputs(), *of_models, *_iterated(manifest))}


class _Translator(DagsterDbtTranslator):
    def get_description(self, dbt_resource_props: Node) -> str:
        """What the table means comes first. The stock description goes on with the model's SQL alone."""
        link = f"[Open its exhibit]({TABLE_ADDRESS}/{dbt_resource_props['name']}), in the latest report that has it."
        links = [link] if "marts" in dbt_resource_props["fqn"] else []
        sql = f"#### How it is made\n{textwrap.indent(dbt_resource_props.get('raw_code', ''), '    ')}"
        return "\n\n".join([dbt_resource_props["description"], *links, sql])

    def get_tags(self, dbt_resource_props: Node) -> Mapping[str, str]:
        folders = dbt_resource_props["fqn"][1:-1]
        tags = {KIND_TAG: folders[-1]} if any(kind.word == folders[-1] for kind in KINDS) else {}
        return tags | ({FORM_TAG: RECORDS} if RECORDS in folders else {})


def _inputs() -> Iterator[dg.AssetSpec]:
    described = {
        table: (description, [dg.TableColumn(*column) for column in columns_of(SHAPES[table])])
        for table, description in DESCRIPTIONS.items()
    }
    helps = {table.name: table.help for kind in reversed(INPUTS) for table in kind.tables} | {BENCHMARK: BENCHMARK_HELP}
    for name, columns in raw_columns(INPUTS).items():
        schema = [dg.TableColumn(column.name, SQL_TYPES[column.type], column.help) for column in columns.values()]
        described[f"raw.{name}"] = helps[name], schema
    for table, (description, schema) in described.items():
        yield dg.AssetSpec(
            asset_key(table),
            description=description,
            metadata={"dagster/column_schema": dg.TableSchema(schema)},
            group_name="inputs",
            kinds={"csv"},
            skippable=True,
        )


def _iterated(manifest: Node) -> Iterator[dg.AssetSpec]:
    sources = iterated_sources(manifest)
    for word, step in ((kind.word, step) for kind in KINDS for step in kind.iterated()):
        for source in map(sources.__getitem__, step.writes):
            schema = [dg.TableColumn(c["name"], c["data_type"], c["description"]) for c in source["columns"].values()]
            yield dg.AssetSpec(
                ["iterated", source["name"]],
                deps=step.reads,
                description=source["description"],
                group_name=source["meta"]["dagster"]["group"],
                metadata={"dagster/column_schema": dg.TableSchema(schema)},
                tags={KIND_TAG: word},
                kinds={"python", "pandas"},
                skippable=True,
            )
