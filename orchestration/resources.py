"""The graph's resources. The one that matters is the run's build file."""

from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg

from losscost._base.paths import Home
from losscost._runs.build import open_build

from .deployment.history import PARTITION_TAG, partition_of, tidy_history
from .execution import Execution


@dg.resource(description="The run's own DuckDB file. It is removed when the run ends.")
@contextmanager
def execution_resource(context: dg.InitResourceContext) -> Iterator[Execution]:
    """For a run from the UI or the schedule. Its first step reads the files that its partition names."""
    assert context.run is not None and context.instance is not None
    with open_build(Home.at(), context.run.run_id) as build:
        partition = partition_of(context.run)
        if PARTITION_TAG not in context.run.tags:
            context.instance.add_run_tags(build.run_id, {PARTITION_TAG: partition})
        tidy_history(context.instance, build.home, partition)
        yield Execution(build)


class NoOutputs(dg.IOManager):
    """Steps hand on tables in the build, and no values. Dagster's in-memory manager would forbid re-execution."""

    def handle_output(self, context: dg.OutputContext, obj: object) -> None:
        pass

    def load_input(self, context: dg.InputContext) -> None:
        pass
