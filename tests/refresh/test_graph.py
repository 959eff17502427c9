"""The graph as the UI shows it, and the selections of it that the UI can launch."""

from contextlib import nullcontext

import dagster as dg
import pytest
from dagster._core.definitions.reconstruct import ReconstructableRepository

from losscost._base.paths import RunKey
from losscost._engine.evaluator import Made
from losscost._runs.request import Request
from losscost._runs.reviews import remember
from losscost._warehouse.locks import set_lock
from support import AUTO, INDICATION, PACKAGE, cold_start, edit_rows, query, results, run, write_rows

GROUPS = [
    *("inputs", "records", "rate_level", "development", "charges", "experience", "trend", "ultimates", "indications"),
    *("relativities", "capping", "manual", "results"),
]
SAMPLE = f"2013Q4 {PACKAGE.name}"


@pytest.fixture
def defs():
    from losscost.orchestration.definitions import defs

    return defs


@pytest.fixture
def launch(defs, instance):
    """Runs assets as the UI does: from a partition alone."""

    def launch(partition, *assets, job="refresh"):
        instance.add_dynamic_partitions("review_quarters", [partition])
        return defs.resolve_job_def(job).execute_in_process(
            instance=instance,
            partition_key=partition,
            asset_selection=[dg.AssetKey.from_user_string(asset) for asset in assets] or None,
            raise_on_error=False,
        )

    return launch


def reported(result):
    events = result.get_asset_materialization_events()
    return {event.asset_key.to_user_string(): event.materialization.metadata for event in events}


def failure(result):
    [event] = result.get_step_failure_events()
    return event.step_failure_data.user_failure_data.description


def test_the_groups_read_left_to_right_and_every_asset_is_described(defs):
    for asset in defs.resolve_asset_graph().asset_nodes:
        assert asset.description, asset.key
        assert asset.key.path == ["exhibits"] or asset.metadata["dagster/column_schema"].columns, asset.key
        for parent in asset.parent_keys:
            earlier = defs.resolve_asset_graph().get(parent).group_name
            assert GROUPS.index(earlier) <= GROUPS.index(asset.group_name), (parent, asset.key)


@pytest.mark.parametrize(("partition", "start"), [(SAMPLE, cold_start), (f"2019Q3 {AUTO.name}", nullcontext)])
def test_either_kind_runs_the_whole_graph_to_the_same_results(launch, home, colorado, defs, partition, start):
    review = partition.split()[1]
    with start():
        tables = reported(launch(partition))
    assert len(tables) == len(defs.resolve_asset_graph().executable_asset_keys)
    assert results(home, review) == results(colorado, review)
    assert all("dagster/row_count" in metadata for name, metadata in tables.items() if name != "exhibits")
    if partition == SAMPLE:
        assert tables["auto_summary"]["dagster/row_count"].value == 0
        assert tables["package_manual_factors"]["first rows"].records[0].data["type_of_policy"] == "31"
        assert tables["iterated/minimum_bias"]["iterations"].value > 1


def test_a_kinds_tables_never_feed_another_kinds_models(launch, home):
    remember(home, Request(INDICATION))
    tables = reported(launch(f"2025Q4 {INDICATION.name}"))
    filled = {name for name, metadata in tables.items() if "_" in name and metadata["dagster/row_count"].value}
    assert "rate_indications" in filled
    assert [name for name in filled if "auto" in name or "package" in name] == []


def test_one_asset_runs_alone_and_publishes_nothing(launch, home):
    tables = reported(launch(SAMPLE, "package_cells", "package_factors"))
    assert tables.keys() == {"package_cells", "package_factors"}
    assert tables["package_factors"]["dagster/row_count"].value > 0
    assert not home.warehouse.exists()


def test_the_warehouse_alone_is_still_built_whole_checked_and_subject_to_locks(launch, home, colorado, package):
    assert launch(SAMPLE, "warehouse", job="auto_review").success
    assert results(home, PACKAGE.name) == results(colorado, PACKAGE.name)
    checks = f"select * exclude (review) from run_checks where review = '{PACKAGE.name}' order by all"
    assert query(home, checks) == query(colorado, checks)

    before = query(home, "from runs")
    edit_rows(package / "implicit_factors.csv", lambda row: {"current_ipmf": "-1"})
    remember(home, Request(package))
    assert "current_ipmf" in failure(launch(SAMPLE, "warehouse"))
    set_lock(home, RunKey(PACKAGE.name, "2013Q4"), locked=True)
    assert "is locked" in failure(launch(SAMPLE))
    assert query(home, "from runs") == before


def test_a_run_can_be_re_executed_from_its_failure(home, instance, colorado, monkeypatch):
    repository = ReconstructableRepository.for_module("losscost.orchestration.definitions", "defs")
    job = repository.get_reconstructable_job("package_review")
    instance.add_dynamic_partitions("review_quarters", [SAMPLE])
    with monkeypatch.context() as patch:
        patch.setattr("losscost._kinds.package.iterated.review_relativities", lambda *_: 1 / 0)
        with dg.execute_job(job, instance, tags={"dagster/partition": SAMPLE}) as failed:
            assert not failed.success
    from_failure = dg.ReexecutionOptions.from_failure(failed.run_id, instance)
    with dg.execute_job(job, instance, tags={"dagster/partition": SAMPLE}, reexecution_options=from_failure) as again:
        assert again.success
        assert "raw/experience" not in reported(again)
    assert results(home, PACKAGE.name) == results(colorado, PACKAGE.name)


def test_a_failed_check_shows_the_offending_rows(home, package):
    from losscost._base.errors import ReviewError
    from losscost._runs.build import open_build
    from losscost.orchestration.assets.checks import run_checks
    from losscost.orchestration.execution import Execution

    with open_build(home, "a run") as build:
        build.load_inputs(Request(package))
        build.connect().execute("insert into raw.types_of_policy from raw.types_of_policy where type_of_policy = '31'")
        outcomes = []
        with pytest.raises(ReviewError):
            outcomes.extend(run_checks(Execution(build), Made({"raw.types_of_policy": 0})))
    [outcome] = outcomes
    rows = [record.data for record in outcome.metadata["offending rows"].records]
    assert not outcome.passed
    assert [row["type_of_policy"] for row in rows] == ["31", "31"]


def test_a_what_if_has_its_own_partition_and_can_be_run_again_from_it(launch, home, instance, package, tmp_path):
    write_rows(tmp_path / "low.csv", [{"name": "pmf_maximum", "value": "0.95", "reason": "A test"}])
    assert run(home, package, what_if=tmp_path / "low.csv") == RunKey(package.name, "2013Q4", "low")
    assert instance.get_materialized_partitions(dg.AssetKey("warehouse")) == {f"{SAMPLE} / low"}
    again = launch(f"{SAMPLE} / low", "warehouse")
    assert query(home, "select scenario, run_id from runs") == [("low", again.run_id)]


@pytest.mark.parametrize(
    ("partition", "message"),
    [("spring", "is not a partition"), ("2013Q4 gone", "no review named gone"), (f"{SAMPLE} / x", "no what-if x")],
)
def test_a_partition_typed_by_hand_gets_a_plain_error(launch, partition, message):
    assert message in failure(launch(partition))
