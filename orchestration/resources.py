"""The graph's resources. The one that matters is the run's build file."""

from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg

from losscost._build import Build, open_build

from .environment import current_home
from .history import PARTITION_TAG, close_killed_runs, forget_old_runs, partition_of


@dg.resource(description="The run's own DuckDB file. It is removed when the run ends.")
@contextmanager
def build_resource(context: dg.InitResourceContext) -> Iterator[Build]:
    assert context.run is not None and context.instance is not None
    home = current_home()
    with open_build(home, context.run.run_id) as build:
        close_killed_runs(context.instance, home)
        partition = partition_of(context.run)
        if PARTITION_TAG not in context.run.tags:
            context.instance.add_run_tags(build.run_id, {PARTITION_TAG: partition})
        forget_old_runs(context.instance, partition)
        yield build


class NoOutputs(dg.IOManager):
    """Steps hand on tables in the build, and no values. Dagster's in-memory manager would forbid re-execution."""

    def handle_output(self, context: dg.OutputContext, obj: object) -> None:
        pass

    def load_input(self, context: dg.InputContext) -> None:
        pass
