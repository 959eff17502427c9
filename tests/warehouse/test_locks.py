"""A lock holds at the moment of publishing, whatever was true when the run began."""

import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._warehouse.locks import refuse_early, set_lock
from losscost._warehouse.publish import publish

KEY = RunKey("a", "2019Q3")
ONE, TWO = (f"select '007' as territory, {value} as rate" for value in (1, 2))


def test_a_lock_set_during_a_run_stops_its_publishing(warehouse):
    warehouse.publish(rates=ONE)
    refuse_early(warehouse.home, KEY, force=False)
    set_lock(warehouse.home, KEY, locked=True)
    with pytest.raises(ReviewError, match="2019Q3 of a is locked"):
        warehouse.publish(rates=TWO)
    assert warehouse.query("select rate from rates") == [(1,)]


def test_a_lock_covers_one_base_run_and_outlasts_a_forced_one(warehouse):
    warehouse.publish(rates=ONE)
    assert [set_lock(warehouse.home, KEY, locked=True) for _ in range(2)] == [True, False]
    for other in [("a", "2019Q3", "low"), ("a", "2019Q4"), ("b", "2019Q3")]:
        warehouse.publish(other, rates=TWO)
    publish(*warehouse.arguments(rates=TWO), force=True)
    assert warehouse.query("select rate from rates") == [(2,)] * 4
    assert warehouse.query("select review, quarter from locked_quarters") == [("a", "2019Q3")]
    assert [set_lock(warehouse.home, KEY, locked=False) for _ in range(2)] == [True, False]
    warehouse.publish(rates=ONE)


@pytest.mark.parametrize(
    ("key", "message"),
    [(RunKey("a", "2019Q2"), "It has them for 2019Q3"), (RunKey("b", "2019Q3"), "Its reviews are a")],
)
def test_only_stored_results_can_be_locked(warehouse, key, message):
    warehouse.publish()
    with pytest.raises(ReviewError, match=message):
        set_lock(warehouse.home, key, locked=True)


@pytest.mark.parametrize(
    ("key", "message"),
    [
        (("A", "2019Q4"), 'review "A" differs only in letter case from "a"'),
        (("a.", "2019Q3"), 'review "a." differs only in a way that Windows or macOS ignores from "a"'),
        (("a", "2019Q3", "LOW"), 'scenario "LOW" differs only in letter case from "low"'),
    ],
)
def test_a_name_that_some_disk_takes_for_a_stored_one_is_refused(warehouse, key, message):
    warehouse.publish(rates=ONE)
    warehouse.publish(("a", "2019Q3", "low"), rates=ONE)
    with pytest.raises(ReviewError, match=message):
        refuse_early(warehouse.home, RunKey(*key), force=True)
    with pytest.raises(ReviewError, match=message):
        warehouse.publish(key, rates=TWO)
    assert warehouse.query("select rate from rates") == [(1,)] * 2


def test_such_a_pair_that_is_stored_already_keeps_working(warehouse):
    warehouse.publish(rates=ONE)
    warehouse.publish(("b", "2019Q3"), rates=ONE)
    warehouse.edit("update runs set review = 'A' where review = 'b'; update rates set review = 'A' where review = 'b'")
    warehouse.publish(("A", "2019Q3"), rates=TWO)
    warehouse.publish(("a", "2019Q4"), rates=ONE)
    assert warehouse.query("select review, rate from latest.rates order by rate") == [("a", 1), ("A", 2)]
