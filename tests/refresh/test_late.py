"""`losscost run` with no review named, as cron types it, when the quarter that is due cannot be run."""

from datetime import UTC, date, datetime

from losscost._base.database import connect
from losscost._base.paths import RunKey
from losscost._runs import late
from losscost._runs.failures import last_failures
from losscost._warehouse.locks import set_lock
from support import accept_all, command, query, without_dagster

RUNS = "select review, quarter, run_id from runs order by all"


def test_a_stored_review_of_records_fails_and_is_left_as_it_is(home, extract, summed, monkeypatch):
    def typed(day, *arguments):
        clock = type("Clock", (), {"now": lambda zone: datetime(2024, *day, 6, tzinfo=UTC)})
        monkeypatch.setattr(late, "datetime", clock)
        with without_dagster():
            return command(home, "run", *arguments)

    book = extract(date(2024, 3, 31))
    connect(home.warehouse).close()  # As a SQL client leaves it.
    # It has never been stored, so its newest quarter is all that can be meant.
    assert typed((7, 15)).returncode == 0
    before = query(home, RUNS)
    assert [row[:2] for row in before] == [("book", "2024Q1"), (summed.name, "2013Q4")]

    done = typed((7, 15))
    assert done.returncode == 1
    assert "2024Q2 is due, and cannot be run" in done.stderr
    assert "reach only to 2024-03-31" in done.stderr
    assert [now == then for now, then in zip(query(home, RUNS), before, strict=True)] == [True, False]
    assert list(last_failures(home)) == ["book"]

    assert typed((7, 15), book).returncode == 0
    assert query(home, RUNS)[0] != before[0]
    assert typed((7, 14)).returncode == 0

    set_lock(home, RunKey("book", "2024Q1"), locked=True)
    assert "2024Q2 is due" in typed((7, 15)).stderr
    extract(date(2024, 6, 30))
    accept_all(home, book)
    assert typed((7, 15)).returncode == 0
    assert [row[1] for row in query(home, RUNS)[:2]] == ["2024Q1", "2024Q2"]
    assert last_failures(home) == {}
