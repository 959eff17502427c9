"""A warehouse of the first format, which this release must take up with nothing lost."""

from pathlib import Path

import duckdb
import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._warehouse.locks import refuse_early
from support import PACKAGE, compute, query, results


def test_its_rows_and_locks_outlast_a_run_of_this_release(home, colorado):
    with duckdb.connect(home.warehouse) as old:
        old.execute(Path(__file__).with_name("format_1.sql").read_text(encoding="utf-8"))
        reads = [
            f"select {', '.join(old.table(table).columns)} from {table} where review in ('fleet', 'shops') order by all"
            for table in ("runs", "auto_summary", "package_manual_factors", "locked_quarters")
        ]
        before = [old.sql(read).fetchall() for read in reads]
    assert [query(home, read) for read in reads] == before

    compute(home, PACKAGE)
    assert [query(home, read) for read in reads] == before
    assert query(home, "select quarter, filed_change from latest.auto_summary") == [("2019Q3", 0.088)]
    assert results(home, PACKAGE.name) == results(colorado, PACKAGE.name)
    with pytest.raises(ReviewError, match="locked"):
        refuse_early(home, RunKey("fleet", "2019Q2"), force=False)
