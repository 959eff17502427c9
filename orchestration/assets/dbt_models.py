"""The dbt models, in steps: before the Python assets, between them, and after them."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

import dagster as dg
from dagster_dbt import DagsterDbtTranslator

from losscost._base.errors import ReviewError
from losscost._intake.declarations.tables import RECORDS
from losscost._kinds import KINDS
from losscost._runs.build import Build
from losscost._runs.run_tables import add_rows

from ..dbt.catalog import Node, iterated_sources, key_columns, key_tests, models
from ..dbt.models import Built, build_models
from ..environment import TABLE_ADDRESS
from ..graph import Event, Step
from ..keys import FORM_TAG, KIND_TAG
from ..partitions import REVIEW_QUARTERS
from .checks import OFFENDERS, OFFENDERS_SHOWN, check_specs, run_checks
from .previews import table_of
from .tables import materializations

_KEY_CHECK = "unique_key"
_FIRST = "experience", "Experience, trend and development"
_LAST = "manual", "Manual pages and summaries"


class _Translator(DagsterDbtTranslator):
    def get_description(self, dbt_resource_props: Node) -> str:
        """What the table means comes first. The stock description goes on with the model's SQL alone."""
        link = f"[Open its exhibit]({TABLE_ADDRESS}/{dbt_resource_props['name']}), in the latest report that has it."
        has_exhibit = "marts" in dbt_resource_props["fqn"]
        sql = f"#### How it is made\n{textwrap.indent(dbt_resource_props.get('raw_code', ''), '    ')}"
        return "\n\n".join([dbt_resource_props["description"], *[link] * has_exhibit, sql])

    def get_tags(self, dbt_resource_props: Node) -> Mapping[str, str]:
        folders = dbt_resource_props["fqn"][1:-1]
        tags = {KIND_TAG: folders[-1]} if any(kind.word == folders[-1] for kind in KINDS) else {}
        return tags | ({FORM_TAG: RECORDS} if RECORDS in folders else {})


def dbt_steps(manifest: Node) -> list[Step]:
    """A model's step follows from where it stands in the graph, so a new model needs no entry here."""
    ids = {node["name"]: key for key, node in models(manifest).items()}
    written = [source["unique_id"] for source in iterated_sources(manifest).values()]
    after_python = _reachable(manifest["child_map"], written)
    preparing = {
        (f"before_{step.name}", step.prepared_in or "Preparing"): _reachable(
            manifest["parent_map"], [ids[name] for name in step.reads]
        )
        for kind in KINDS
        for step in kind.iterated()
    }
    stages: dict[tuple[str, str], list[Node]] = {}
    for key, node in models(manifest).items():
        later = next((stage for stage, upstream in preparing.items() if key in upstream), _LAST)
        stages.setdefault(later if key in after_python else _FIRST, []).append(node)
    translator = _Translator()
    return [_step(*stage, nodes, manifest, translator) for stage, nodes in stages.items()]


def _reachable(edges: Mapping[str, Sequence[str]], start: Sequence[str]) -> set[str]:
    found, waiting = set(), list(start)
    while waiting:
        node = waiting.pop()
        if node not in found:
            found.add(node)
            waiting.extend(edges[node])
    return found


def _step(name: str, title: str, nodes: Sequence[Node], manifest: Node, translator: _Translator) -> Step:
    specs = [translator.get_asset_spec(manifest, node["unique_id"], None) for node in nodes]
    all_tests = key_tests(manifest)
    tests = {node["name"]: all_tests[node["unique_id"]] for node in nodes if node["unique_id"] in all_tests}
    key_checks = [
        dg.AssetCheckSpec(
            _KEY_CHECK, asset=model, description=_rule(test), blocking=True, partitions_def=REVIEW_QUARTERS
        )
        for model, test in tests.items()
    ]
    checks = key_checks + check_specs(spec.key for spec in specs)

    def work(build: Build, keys: Sequence[dg.AssetKey]) -> Iterator[Event]:
        built = build_models(build, [key.path[0] for key in keys])
        yield from materializations(build, [key for key in keys if key.path[0] in built.key_failures], built.kept)
        yield from _key_checks(build, tests, built)
        yield from run_checks(build, keys)

    return Step(name, title, specs, checks, work)


def _rule(test: Node) -> str:
    return f"There is one row for each {', '.join(key_columns(test))}, and none of them is null."


def _key_checks(build: Build, tests: Mapping[str, Node], built: Built) -> Iterator[Event]:
    """Report dbt's key tests, and stop the run on those that failed."""
    results = {model: built.key_failures[model] for model in tests if model in built.key_failures}
    failed, offenders = {}, {}
    with build.connect() as connection:
        for model, failures in results.items():
            if failures:
                found = connection.sql(built.compiled[model].key_test or "").limit(OFFENDERS_SHOWN)
                rows = found.fetchall()
                offenders[model] = {OFFENDERS: table_of(found.columns, rows)}
                shown = "; ".join(", ".join(map(str, row[:-1])) for row in rows[:5])
                failed[model] = f"{model} breaks this rule: {_rule(tests[model])} These do not: {shown}."
        add_rows(
            connection,
            "run_checks",
            [("keys", m, _rule(tests[m]), True, m not in failed, failures) for m, failures in results.items()],
        )
    for model in results:
        yield dg.AssetCheckResult(
            asset_key=model,
            check_name=_KEY_CHECK,
            passed=model not in failed,
            description=failed.get(model),
            metadata=offenders.get(model),
        )
    if failed:
        raise ReviewError("\n".join(failed.values()))
