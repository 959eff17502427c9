"""The one resource of the graph: the run's build file, with its inputs loaded on demand."""

from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg

from losscost._build import Build, open_build

from .environment import current_home


@dg.resource(description="The run's own DuckDB file. It is removed when the run ends.")
@contextmanager
def build_resource(context: dg.InitResourceContext) -> Iterator[Build]:
    assert context.run is not None
    with open_build(current_home(), context.run.run_id) as build:
        yield build
