"""The libraries' private names that losscost leans on. If an upgrade fails one, mend orchestration/*_internals.py."""

import inspect
from importlib import import_module

import dagster as dg
import pytest
import yaml
from dagster._core.definitions.repository_definition import SINGLETON_REPOSITORY_NAME
from dagster._core.storage import tags

from losscost._base.paths import ROOT
from losscost.orchestration import dagster_internals as internals

STOCK = internals.ConsolidatedSqliteEventLogStorage
OVERRIDDEN = ["_connect", "has_table", "has_dynamic_partition", "watch", "end_watch", "dispose"]


def test_the_tags_are_dagsters():
    assert (internals.REPOSITORY_TAG, internals.RANGE_START_TAG, internals.REPOSITORY, internals.BACKFILL_TAG) == (
        tags.REPOSITORY_LABEL_TAG,
        tags.ASSET_PARTITION_RANGE_START_TAG,
        SINGLETON_REPOSITORY_NAME,
        tags.BACKFILL_ID_TAG,
    )


@pytest.mark.parametrize("name", OVERRIDDEN)
def test_the_event_log_overrides_what_dagster_has(name):
    ours, theirs = (inspect.signature(getattr(each, name)) for each in (internals.EventLog, STOCK))
    assert name in vars(internals.EventLog)
    assert list(ours.parameters) == list(theirs.parameters)


@pytest.mark.parametrize("settings", ["embedded.yml", "cluster.yml"])
def test_the_classes_that_the_settings_name_exist(settings):
    blocks = yaml.safe_load((ROOT / "orchestration" / "deployment" / settings).read_text(encoding="utf-8")).values()
    named = [block for block in blocks if "module" in block]
    assert named
    assert all(hasattr(import_module(block["module"]), block["class"]) for block in named)


def test_events_are_stored_and_a_forgotten_run_leaves_no_checks(instance):
    @dg.asset(check_specs=[dg.AssetCheckSpec("sound", asset="table")])
    def table():
        return dg.MaterializeResult(check_results=[dg.AssetCheckResult(passed=True)])

    def checks():
        with instance.event_log_storage.index_connection() as connection:
            return len(connection.execute(internals.AssetCheckExecutionsTable.select()).fetchall())

    assert isinstance(instance.event_log_storage, internals.EventLog)
    run_id = dg.materialize([table], instance=instance).run_id
    assert instance.get_latest_materialization_event(dg.AssetKey("table")).run_id == run_id
    assert checks() == 1
    internals.forget_checks(instance, run_id)
    assert checks() == 0


@pytest.mark.parametrize("module", internals.SQLITE_STORES)
def test_each_store_finds_its_file_through_the_function_that_is_replaced(module):
    assert "create_db_conn_string(" in inspect.getsource(module)


def test_dbt_has_the_names_that_are_replaced():
    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.graph.queue import GraphQueue

    assert "path_derived_database_name(" in inspect.getsource(DuckDBCredentials)
    assert "= PriorityQueue()" in inspect.getsource(GraphQueue)
