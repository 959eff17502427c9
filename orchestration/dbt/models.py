"""Runs `dbt build` in this process. A subprocess would pay for dbt's imports and parse at every stage."""

import json
from collections.abc import Sequence
from typing import Any

from losscost._base.system import stops_as_keyboard_interrupt
from losscost._engine.evaluator import Made
from losscost._runs.build import Build

from ..dbt_internals import RunExecutionResult, building_in
from .project import call_dbt, parsed_project


def dbt_build(build: Build, names: Sequence[str]) -> Made:
    """Build these models, and test their keys. Each must be listed after those that it reads."""
    evaluator, made = build.evaluation.models, Made()
    evaluator.ledger.forget(names)
    results = _invoke(build, names)
    tests = {result.node.attached_node: result for result in results if result.node.resource_type == "test"}
    by_name = {result.node.name: result for result in results if result.node.resource_type == "model"}
    for name in names:
        model = by_name[name]
        test = tests.get(model.node.unique_id)
        if failed := next((each for each in (model, test) if each and each.status == "error"), None):
            made.errors[name] = failed.message or ""
        elif model.status == "success":
            made.tables[name] = test.failures if test else 0
    evaluator.adopt(made)
    return made


def _invoke(build: Build, names: Sequence[str]) -> list[Any]:
    # dbt takes a variable for a template, and a folder's name may have braces.
    path = str(build.file).replace("{", "{{ '{' }}")
    given = json.dumps({"build_file": path, **build.evaluation.models.compiler.variables}, ensure_ascii=False)
    options = ["--vars", given, "--no-populate-cache", "--exclude-resource-type", "unit_test", "--select", *names]
    # Dagster raises an error of its own on Ctrl-C. At that, dbt would leave its thread and its query running.
    with building_in(build.file), stops_as_keyboard_interrupt():
        outcome = call_dbt("build", build.folder / "dbt", options, parsed_project().manifest)
    if not isinstance(outcome.result, RunExecutionResult):
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        raise RuntimeError(f"dbt could not start: {outcome.exception}") from outcome.exception
    return list(outcome.result.results)
