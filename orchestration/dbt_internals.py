"""Every name of dbt's that losscost uses beyond its runner. tests/refresh/test_internals.py fails if one changes."""

import queue
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.artifacts.schemas.run import RunExecutionResult
from dbt.contracts.graph.manifest import Manifest
from dbt.graph import queue as graph_queue
from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

__all__ = ["Manifest", "RunExecutionResult", "building_in", "packed", "unpacked"]

_MOMENT_SECONDS = 0.1


def packed(manifest: Manifest) -> bytes:
    return manifest.to_msgpack(extended_mashumaro_encoder)


def unpacked(content: bytes) -> Manifest:
    return Manifest.from_msgpack(content, decoder=extended_mashumuro_decoder)


@contextmanager
def building_in(file: Path) -> Iterator[None]:
    """Let dbt build in a file at any path, hear a stop while it builds, and let go of the file afterwards."""
    # dbt takes the path for a URL to find the database's name, and so would stop reading it at a `#`.
    DuckDBCredentials.path_derived_database_name = staticmethod(lambda path: file.stem)  # type: ignore
    vars(graph_queue)["PriorityQueue"] = _WakefulQueue
    try:
        yield
    finally:
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]


class _WakefulQueue(queue.PriorityQueue[Any]):
    """The queue on which dbt's main thread waits for a model, and on which it must hear a stop to cancel that model.

    Python handles a signal only in the main thread. An endless wait sleeps through one that lands on another thread or
    just before the wait starts, and on Windows through any.
    """

    def __init__(self) -> None:
        super().__init__()
        self.not_empty, self.all_tasks_done = _BriefWaits(self.mutex), _BriefWaits(self.mutex)


class _BriefWaits(threading.Condition):
    def wait(self, timeout: float | None = None) -> bool:
        return super().wait(timeout or _MOMENT_SECONDS)
