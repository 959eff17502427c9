"""Other processes, crashes and a full disk never cost the last good results."""

import threading

import pytest
from filelock import FileLock

from losscost._base import turns
from losscost._base.errors import ReviewError
from losscost._base.waiting import telling
from losscost._warehouse.publish import WarehouseBusy
from losscost._warehouse.read import open_warehouse
from losscost._warehouse.swap import edit_warehouse

ONE, TWO = (f"select '007' as territory, {value} as rate" for value in (1, 2))


@pytest.fixture
def warehouse(warehouse):
    warehouse.publish(rates=ONE)
    return warehouse


def test_racing_publishers_lose_nothing_and_a_reader_sees_only_whole_runs(warehouse):
    racers = [
        warehouse.start(
            "for _ in range(2): publish(*arguments)",
            warehouse.arguments(
                (review, "2019Q3"),
                rates=f"select '007' as territory, {value} as rate",
                factors=f"select 1 as band, {value} as factor",
            ),
        )
        for review, value in [("b", 2), ("b", 3), ("c", 4)]
    ]
    torn = "select review from rates full join factors using (review) where rate is distinct from factor"
    while any(racer.poll() is None for racer in racers):
        assert warehouse.query(torn) == [("a",)]
    assert [(racer.returncode, racer.stderr.read()) for racer in racers] == [(0, "")] * 3
    assert warehouse.query("select review from rates order by review") == [("a",), ("b",), ("c",)]


def test_readers_do_not_block_and_the_next_one_sees_the_new_run(warehouse):
    reader = warehouse.hold(read_only=True)
    with open_warehouse(warehouse.home) as earlier:
        warehouse.publish(rates=TWO)
        assert warehouse.query("select rate from rates") == [(2,)]
        assert earlier.execute("select rate from rates").fetchall() == [(1,)]
    assert reader.communicate("\n")[0] == "[(1.0,)]\n"


def test_a_writer_is_named_and_then_waited_for(warehouse, monkeypatch):
    writer = warehouse.hold(read_only=False, sql="create table mine as select 5")
    with pytest.raises(WarehouseBusy, match=rf"python.* \(PID {writer.pid}\)"):
        warehouse.publish(rates=TWO)
    with pytest.raises(WarehouseBusy, match=f"PID {writer.pid}"):
        warehouse.query("select 1")
    monkeypatch.setenv("LOSSCOST_WAIT_SECONDS", "60")
    release = threading.Timer(0.5, writer.communicate, ["\n"])
    release.start()
    warehouse.publish(rates=TWO)
    release.join()
    assert warehouse.query("select rate, mine.* from rates, mine") == [(2, 5)]


def test_no_writer_gets_in_during_an_edit(warehouse):
    refusal = edit_warehouse(warehouse.home, lambda _: warehouse.start("duckdb.connect(path)").communicate()[1])
    assert "Could not set lock" in refusal


def test_a_kill_in_mid_publish_leaves_the_old_results(warehouse):
    pause = "import os; os.fsync = lambda _: (print('written'), input())\npublish(*arguments)"
    publisher = warehouse.start(pause, warehouse.arguments(rates=TWO))
    assert publisher.stdout.readline() == "written\n"
    publisher.kill()
    publisher.wait()
    assert warehouse.query("select rate from rates") == [(1,)]
    warehouse.publish(("b", "2019Q3"), rates=TWO)
    assert warehouse.query("select review, rate from rates order by review") == [("a", 1), ("b", 2)]
    assert warehouse.files() == ["warehouse.duckdb"]


def crash_a_writer(warehouse, sql):
    writer = warehouse.hold(read_only=False, sql=sql)
    writer.kill()
    writer.wait()
    assert "warehouse.duckdb.wal" in warehouse.files()


@pytest.mark.parametrize("with_reader", [False, True])
def test_a_crashed_writers_log_is_applied_once_and_before_the_run(warehouse, with_reader):
    crash_a_writer(warehouse, "create table mine as select 5; update rates set rate = 99")
    if with_reader:
        warehouse.hold(read_only=True)
    warehouse.publish(rates=TWO)
    assert warehouse.files() == ["warehouse.duckdb"]
    assert warehouse.query("select rate, mine.* from rates, mine") == [(2, 5)]


def test_the_log_of_a_deleted_warehouse_is_not_replayed_into_a_new_one(warehouse):
    crash_a_writer(warehouse, "update rates set rate = 99")
    warehouse.path.unlink()
    warehouse.publish(rates=TWO)
    assert warehouse.query("select rate from rates") == [(2,)]


@pytest.mark.parametrize("room", [0.5, 1.0], ids=["while copying", "while writing"])
def test_a_full_disk_is_a_plain_error_and_leaves_nothing_behind(warehouse, room):
    before = warehouse.path.read_bytes()
    limit = int(len(before) * room)
    publisher = warehouse.start(
        f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))\n"
        "try: publish(*arguments)\nexcept Exception as error: print(type(error).__name__, error)",
        warehouse.arguments(rates=TWO),
    )
    assert publisher.communicate()[0].startswith("PassingError Could not write the warehouse")
    assert warehouse.path.read_bytes() == before
    assert warehouse.files() == ["warehouse.duckdb"]


def test_a_wait_that_is_not_a_number_is_a_plain_error(warehouse, monkeypatch):
    monkeypatch.setenv("LOSSCOST_WAIT_SECONDS", "soon")
    with pytest.raises(ReviewError, match="LOSSCOST_WAIT_SECONDS"):
        warehouse.publish()


def test_a_wait_for_another_losscost_is_told_and_ends(tmp_path, monkeypatch):
    monkeypatch.setattr(turns, "_QUIET_SECONDS", 0)
    heard = []
    with (
        FileLock(tmp_path / "lock"),
        telling(heard.append),
        pytest.raises(turns.NoTurn, match="Another losscost has been publishing for 1 second"),
        turns.turn(tmp_path / "lock", "publishing", 1),
    ):
        pytest.fail("It was not our turn.")
    assert heard == ["Waiting up to 1 second for another losscost to finish publishing."]
