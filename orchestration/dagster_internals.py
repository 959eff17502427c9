"""Every private name of Dagster's that losscost uses. tests/refresh/test_internals.py fails if one of them changes."""

import glob
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import dagster as dg
import sqlalchemy
from alembic.config import Config
from dagster._core.instance import config as instance_config
from dagster._core.storage import sql as sql_storage
from dagster._core.storage.event_log.polling_event_watcher import SqlPollingEventWatcher
from dagster._core.storage.event_log.schema import AssetCheckExecutionsTable
from dagster._core.storage.event_log.sql_event_log import SqlEventLogStorage
from dagster._core.storage.event_log.sqlite import consolidated_sqlite_event_log
from dagster._core.storage.event_log.sqlite.consolidated_sqlite_event_log import ConsolidatedSqliteEventLogStorage
from dagster._core.storage.runs.sqlite import sqlite_run_storage
from dagster._core.storage.schedules.sqlite import sqlite_schedule_storage
from dagster_shared.yaml_utils import load_yaml_from_globs

# The tags by which the UI lists a run under its job, and by which a backfill names a run's partition.
REPOSITORY_TAG = ".dagster/repository"
REPOSITORY = "__repository__"
RANGE_START_TAG = "dagster/asset_partition_range_start"
BACKFILL_TAG = "dagster/backfill"

_MOMENT_SECONDS = 1
SQLITE_STORES = (consolidated_sqlite_event_log, sqlite_run_storage, sqlite_schedule_storage)


def quote_paths() -> None:
    """Dagster takes a home's path for a URL, in which `%20` is a space, and for a pattern, in which `[1]` is 1.

    It takes the path of its own files for a setting, in which `%` starts a name.
    """

    def address(base_dir: str, db_name: str) -> str:
        path = Path(base_dir, f"{db_name}.db").absolute().as_posix()
        return sqlalchemy.URL.create("sqlite", database=path).render_as_string()

    def migration_settings(path: str) -> Config:
        settings = Config(path)
        settings.file_config["DEFAULT"]["here"] = Path(path).parent.as_posix().replace("%", "%%")
        return settings

    vars(sql_storage)["Config"] = migration_settings
    for module in SQLITE_STORES:
        vars(module)["create_db_conn_string"] = address
    vars(instance_config)["load_yaml_from_globs"] = lambda path: load_yaml_from_globs(glob.escape(path))


def serve_beside_the_ui(routes: list[Any]) -> None:
    """Dagster's web server has no setting for pages of one's own."""
    from dagster_webserver.webserver import DagsterWebserver

    stock = DagsterWebserver.build_routes
    DagsterWebserver.build_routes = lambda server: [*routes, *stock(server)]  # type: ignore


def forget_checks(instance: dg.DagsterInstance, run_id: str) -> None:
    """Dagster leaves these behind when it deletes a run."""
    if isinstance(instance.event_log_storage, SqlEventLogStorage):
        with instance.event_log_storage.index_connection() as connection:
            connection.execute(AssetCheckExecutionsTable.delete().where(AssetCheckExecutionsTable.c.run_id == run_id))


class EventLog(ConsolidatedSqliteEventLogStorage):
    """Dagster's SQLite event log, with its connections kept open.

    The stock storage opens, syncs and closes the file for every event, and a run has several hundred.
    """

    @cached_property
    def _engine(self) -> sqlalchemy.Engine:
        engine = sqlalchemy.create_engine(self._conn_string, max_overflow=-1, connect_args={"timeout": 60})
        # With SQLite's write-ahead log this cannot corrupt the file; a power cut may lose the last few events.
        sqlalchemy.event.listen(engine, "connect", lambda raw, _: raw.execute("pragma synchronous = normal"))
        return engine

    @contextmanager
    def _connect(self) -> Iterator[sqlalchemy.Connection]:
        with self._engine.begin() as connection:
            yield connection

    # Dagster asks these for nearly every event.
    def has_table(self, table_name: str) -> bool:
        return self._is_so(table_name, lambda: sqlalchemy.inspect(self._engine).has_table(table_name))

    def has_dynamic_partition(self, partitions_def_name: str, partition_key: str) -> bool:
        names = partitions_def_name, partition_key
        return self._is_so(("partition", *names), partial(super().has_dynamic_partition, *names))

    @cached_property
    def _seen_at(self) -> dict[object, float]:
        return {}

    def _is_so(self, fact: object, ask: Callable[[], bool]) -> bool:
        """What was there a moment ago counts as there."""
        if time.monotonic() - self._seen_at.get(fact, -math.inf) > _MOMENT_SECONDS:
            if not ask():
                return False
            self._seen_at[fact] = time.monotonic()
        return True

    # The stock watcher waits for the file to change, which an open write-ahead log puts off.
    @cached_property
    def _watcher(self) -> SqlPollingEventWatcher:
        return SqlPollingEventWatcher(self)

    def watch(self, run_id: str, cursor: str | None, callback: Any) -> None:
        self._watcher.watch_run(run_id, cursor, callback)

    def end_watch(self, run_id: str, handler: Any) -> None:
        self._watcher.unwatch_run(run_id, handler)

    def dispose(self) -> None:
        if "_watcher" in vars(self):
            self._watcher.close()
        if "_engine" in vars(self):
            self._engine.dispose()
