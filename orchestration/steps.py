"""A step of the graph: a plain function that builds and checks some tables, wrapped as Dagster assets.

Each run's build starts empty. So a step first builds and checks whatever it needs that the run has not, and any
selection of assets works, down to one alone or the steps after a failure.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter

import dagster as dg
from dagster._core.definitions.assets.graph.asset_graph import AssetGraph

from losscost import _unpublished
from losscost._build import Build
from losscost._errors import PassingError, ReviewError
from losscost._full_disk import naming_a_full_disk
from losscost._refresh.attempts import give_up
from losscost._reviews import recall
from losscost._warehouse.locks import refuse_early

from .checks import Event, table_name
from .jobs import job_for
from .partitions import PARTITIONED, run_key
from .stages import stage

WAREHOUSE = dg.AssetKey("warehouse")
# On a run that the schedule asked for: the signature of the files that it saw.
FILES_TAG = "losscost/files"

Work = Callable[[Build, Sequence[dg.AssetKey]], Iterator[Event]]


@dataclass(frozen=True)
class _Step:
    title: str
    work: Work


_STEPS: dict[dg.AssetKey, _Step] = {}


def step_assets(
    name: str, title: str, specs: Sequence[dg.AssetSpec], checks: Sequence[dg.AssetCheckSpec], work: Work
) -> dg.AssetsDefinition:
    """`work` gets the assets to build, each after those that it reads. `title` names the stage to the user."""
    this = _Step(title, work)
    _STEPS.update({spec.key: this for spec in specs})

    @dg.multi_asset(name=name, specs=specs, check_specs=checks, can_subset=True, **PARTITIONED)
    def step(context: dg.AssetExecutionContext, build: dg.ResourceParam[Build]) -> Iterator[Event]:
        wanted = {*context.selected_asset_keys, *(check.asset_key for check in context.selected_asset_check_keys)}
        with stage(title), _noting_failure(context, build), naming_a_full_disk(build.home):
            if not build.built:
                _start(context, build, wanted)
            # Dagster may run a later step first, if the selection leaves out what links them.
            done = [event for key in _in_order(wanted) for event in build.built.get(table_name(key), [])]
            yield from (event for event in done if _is_selected(context, event))
            for each, keys in _plan(build, wanted).items():
                if each is not this:
                    context.log.info(f"{each.title}: building what this step needs, and was not selected.")
                yield from (event for event in _do(each, build, keys) if _is_selected(context, event))

    return step


@contextmanager
def _noting_failure(context: dg.AssetExecutionContext, build: Build) -> Iterator[None]:
    try:
        yield
    except ReviewError as error:
        if FILES_TAG in context.run.tags and not isinstance(error, PassingError):
            give_up(build.home, run_key(context.partition_key), context.run.tags[FILES_TAG], str(error))
        raise


def _start(context: dg.AssetExecutionContext, build: Build, wanted: set[dg.AssetKey]) -> None:
    # The command line reads the files before it starts the run: it needs them to know the partition.
    if not build.has_inputs:
        key = run_key(context.partition_key)
        refuse_early(build.home, key, force=False)
        build.load_inputs(recall(build.home, key))
    if WAREHOUSE in wanted and _unpublished.resume(build):
        context.log.info("Publishing the work that was kept when the warehouse was busy.")
        build.is_resumed = True
        build.built.update({table_name(key): [] for key in _ancestors(WAREHOUSE)})


def _plan(build: Build, wanted: set[dg.AssetKey]) -> dict[_Step, list[dg.AssetKey]]:
    """What is left to build, step by step in the order to build it."""
    in_job = assets_of(job_for(build.review()))
    needed = set(wanted)
    for key in wanted:
        needed |= _ancestors(key) & in_job if key in in_job else _ancestors(key)
    plan: dict[_Step, list[dg.AssetKey]] = {}
    for key in _in_order(needed):
        if key in _STEPS and table_name(key) not in build.built:
            plan.setdefault(_STEPS[key], []).append(key)
    reads = {
        step: {_STEPS[up] for key in keys for up in _ancestors(key) & _STEPS.keys()} for step, keys in plan.items()
    }
    order = TopologicalSorter(
        {step: others.intersection(plan) - {step} for step, others in reads.items()}
    ).static_order()
    return {step: plan[step] for step in order}


def _do(step: _Step, build: Build, keys: Sequence[dg.AssetKey]) -> Iterator[Event]:
    events = []
    for event in step.work(build, keys):
        events.append(event)
        yield event
    build.built.update({table_name(key): [event for event in events if event.asset_key == key] for key in keys})


def _in_order(keys: set[dg.AssetKey]) -> list[dg.AssetKey]:
    return [key for key in _graph().toposorted_asset_keys if key in keys]


def _is_selected(context: dg.AssetExecutionContext, event: Event) -> bool:
    if isinstance(event, dg.AssetCheckResult):
        assert event.asset_key and event.check_name
        return dg.AssetCheckKey(event.asset_key, event.check_name) in context.selected_asset_check_keys
    return event.asset_key in context.selected_asset_keys


def publishing_assets() -> list[dg.AssetKey]:
    """The warehouse and what follows it: all that a run has to do when its work was kept."""
    return [key for key in _graph().toposorted_asset_keys if key == WAREHOUSE or WAREHOUSE in _ancestors(key)]


@cache
def _graph() -> AssetGraph:
    """The whole graph. A run's own job knows only the assets that were selected."""
    from .definitions import defs

    return defs.resolve_asset_graph()


@cache
def assets_of(job: str) -> frozenset[dg.AssetKey]:
    from .definitions import defs

    return frozenset(defs.resolve_job_def(job).asset_layer.executable_asset_keys)


@cache
def _ancestors(key: dg.AssetKey) -> frozenset[dg.AssetKey]:
    parents = _graph().get(key).parent_keys
    return frozenset(parents).union(*map(_ancestors, parents))
