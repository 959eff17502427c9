"""The dbt models, in three steps: before the Python assets, between them, and after them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator

from losscost._build import Build, insert_rows
from losscost._errors import ReviewError

from ..catalog import Node, key_columns, key_tests, models
from ..checks import OFFENDERS, OFFENDERS_SHOWN, Event, check_specs, run_checks
from ..dbt_project import build_models
from ..partitions import REVIEW_QUARTERS
from ..previews import table_of
from ..steps import step_assets
from ..tables import KIND_TAG, materializations

_KEY_CHECK = "unique_key"
_STAGES = {
    "experience": "Experience, trend and development",
    "implicit_factors": "Implicit factors",
    "manual": "Manual pages and summaries",
}


class _Translator(DagsterDbtTranslator):
    def get_tags(self, dbt_resource_props: Node) -> Mapping[str, str]:
        folders = dbt_resource_props["fqn"][1:-1]
        kind = {KIND_TAG: folders[-1]} if folders[-1] in ("auto", "package") else {}
        return kind | ({"review_form": "records"} if "records" in folders else {})


def dbt_model_assets(manifest: Node) -> list[dg.AssetsDefinition]:
    """A model's step follows from where it stands in the graph, so a new model needs no entry here."""
    iterated = [key for key, source in manifest["sources"].items() if source["source_name"] == "iterated"]
    after_python = _reachable(manifest["child_map"], iterated)
    python_reads = [key for key, node in models(manifest).items() if node["meta"].get("read_by_python")]
    before_python = _reachable(manifest["parent_map"], python_reads)
    steps: dict[str, list[Node]] = {name: [] for name in _STAGES}
    for key, node in models(manifest).items():
        name = "experience" if key not in after_python else "implicit_factors" if key in before_python else "manual"
        steps[name].append(node)
    translator = _Translator()
    return [_step(name, nodes, manifest, translator) for name, nodes in steps.items()]


def _reachable(edges: Mapping[str, Sequence[str]], start: Sequence[str]) -> set[str]:
    found, waiting = set(), list(start)
    while waiting:
        node = waiting.pop()
        if node not in found:
            found.add(node)
            waiting.extend(edges[node])
    return found


def _step(name: str, nodes: Sequence[Node], manifest: Node, translator: _Translator) -> dg.AssetsDefinition:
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
        results = {result.node.unique_id: result for result in build_models(build, [key.path[0] for key in keys])}
        built = {result.node.name for result in results.values() if result.status == "success"}
        yield from materializations(build, [key for key in keys if key.path[0] in built])
        tested = {model: results[test["unique_id"]] for model, test in tests.items() if model in built}
        yield from _key_checks(build, tests, tested)
        yield from run_checks(build, keys)

    return step_assets(name, _STAGES[name], specs, checks, work)


def _rule(test: Node) -> str:
    return f"There is one row for each {', '.join(key_columns(test))}, and none of them is null."


def _key_checks(build: Build, tests: Mapping[str, Node], results: Mapping[str, Any]) -> Iterator[Event]:
    """Report dbt's key tests, and stop the run on those that failed."""
    failed, offenders = {}, {}
    with build.connect() as connection:
        for model, result in results.items():
            if result.status != "pass":
                found = connection.sql(result.node.compiled_code).limit(OFFENDERS_SHOWN)
                rows = found.fetchall()
                offenders[model] = {OFFENDERS: table_of(found.columns, rows)}
                shown = "; ".join(", ".join(map(str, row[:-1])) for row in rows[:5])
                failed[model] = f"{model} breaks this rule: {_rule(tests[model])} These do not: {shown}."
        insert_rows(
            connection,
            "run_checks",
            [("keys", m, _rule(tests[m]), True, m not in failed, result.failures) for m, result in results.items()],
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
