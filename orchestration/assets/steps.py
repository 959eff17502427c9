"""Makes a Dagster multi-asset of each step.

A run's build holds nothing that the run has not made or checked. So a step first does that for whatever it needs, and
any selection of assets works, down to one alone or the steps after a failure.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import dagster as dg

from losscost._base.errors import PassingError, ReviewError
from losscost._base.full_disk import naming_a_full_disk
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._runs import unpublished
from losscost._runs.build import Build
from losscost._runs.failures import note_outcome
from losscost._runs.index import show_standing
from losscost._runs.refresh.attempts import give_up
from losscost._runs.reviews import recall
from losscost._warehouse.folders import OtherFolder, refuse_other_folder
from losscost._warehouse.locks import Locked, refuse_early

from ..dagster_internals import BACKFILL_TAG
from ..deployment.history import PASSED_OVER_TAG
from ..execution import Event, Execution
from ..graph import Graph, Step
from ..keys import FILES_TAG, WAREHOUSE, table_name
from ..partitions import PARTITIONED, run_key
from .stages import passed_over, stage


def step_assets(graph: Graph, step: Step) -> dg.AssetsDefinition:
    @dg.multi_asset(name=step.name, specs=step.specs, check_specs=step.checks, can_subset=True, **PARTITIONED)
    def assets(context: dg.AssetExecutionContext, execution: dg.ResourceParam[Execution]) -> Iterator[Event]:
        selected = {*context.selected_asset_keys, *(check.asset_key for check in context.selected_asset_check_keys)}
        build, wanted = execution.build, set(map(table_name, selected))
        in_order = [spec.key for spec in step.specs if spec.key in selected]
        with (
            stage(execution, step.title),
            _noting_failure(context, build),
            naming_a_lack_of_memory(),
            naming_a_full_disk(build.home),
        ):
            if not execution.events and not execution.is_passed_over:
                _start(context, graph, execution, wanted)
            if execution.is_passed_over:
                yield from (passed_over(key) for key in in_order if key in context.selected_asset_keys)
                return
            # Dagster may run a later step first, if the selection leaves out what links them.
            done = [event for key in in_order for event in execution.events.get(table_name(key), [])]
            yield from (event for event in done if _is_selected(context, event))
            needed = {*build.evaluation.tables, table_name(WAREHOUSE)}
            for each, tables in graph.plan(wanted, needed, execution.events).items():
                if each is not step:
                    context.log.info(f"{each.title}: building what this step needs, and was not selected.")
                yield from (event for event in _do(each, execution, tables) if _is_selected(context, event))

    return assets


@contextmanager
def _noting_failure(context: dg.AssetExecutionContext, build: Build) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        # The command line notes its own.
        if context.run.remote_job_origin and not isinstance(error, Locked | OtherFolder):
            key = run_key(context.partition_key)
            cause = str(error) if isinstance(error, ReviewError) else "It stopped on an unexpected error. See the UI."
            note_outcome(build.home, key, cause)
            show_standing(build.home, key.review, key.scenario)
        if FILES_TAG in context.run.tags and isinstance(error, ReviewError) and not isinstance(error, PassingError):
            give_up(build.home, run_key(context.partition_key), context.run.tags[FILES_TAG], str(error))
        raise


def _start(context: dg.AssetExecutionContext, graph: Graph, execution: Execution, wanted: set[str]) -> None:
    build, last = execution.build, table_name(WAREHOUSE)
    # The command line reads the files before it starts the run: it needs them to know the partition.
    if not build.has_inputs:
        key = run_key(context.partition_key)
        try:
            refuse_early(build.home, key, force=False)
        except Locked:
            if BACKFILL_TAG not in context.run.tags:
                raise
            execution.is_passed_over = True
            context.instance.add_run_tags(build.run_id, {PASSED_OVER_TAG: "locked"})
            return
        request = recall(build.home, key)
        refuse_other_folder(build.home, request.folder)
        build.load_inputs(request)
    if last in wanted and unpublished.resume(build):
        context.log.info("Publishing the work that was kept when the warehouse was busy.")
        execution.events.update({table: [] for table in graph.upstream([last]) if table != last})


def _do(step: Step, execution: Execution, tables: Sequence[str]) -> Iterator[Event]:
    events: dict[str, list[Event]] = {table: [] for table in tables}
    for event in step.work(execution, tables):
        assert event.asset_key
        events[table_name(event.asset_key)].append(event)
        yield event
    execution.events.update(events)


def _is_selected(context: dg.AssetExecutionContext, event: Event) -> bool:
    if isinstance(event, dg.AssetCheckResult):
        assert event.asset_key and event.check_name
        return dg.AssetCheckKey(event.asset_key, event.check_name) in context.selected_asset_check_keys
    return event.asset_key in context.selected_asset_keys
