"""What a publish leaves in the file."""

import shutil
from decimal import Decimal

import duckdb
import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._warehouse.publish import BuildMismatch, publish
from losscost._warehouse.read import open_warehouse, run_rows

UNCOMMENTED = """
    select table_name from (
        select database_name, table_name, comment from duckdb_columns()
        union all select database_name, table_name, comment from duckdb_tables()
        union all select database_name, view_name, comment from duckdb_views()
    ) where database_name = 'warehouse' and coalesce(comment, '') = ''
"""


def rate(value):
    return f"select '007' as territory, {value} as rate"


def test_rows_arrive_by_name_in_key_order_with_the_declared_types(warehouse):
    warehouse.publish(("it's", "2019Q3"), factors="from (values (1.1::double, '10'), (2, '9')) t(factor, band)")
    with open_warehouse(warehouse.home) as connection:
        assert run_rows(connection, "factors", RunKey("it's", "2019Q3")) == [
            {"band": 9, "factor": Decimal("2.000")},
            {"band": 10, "factor": Decimal("1.100")},
        ]
    assert [row[0] for row in warehouse.query("describe rates")] == [
        "review",
        "quarter",
        "scenario",
        "territory",
        "rate",
    ]
    assert warehouse.query(UNCOMMENTED) == []


def test_a_run_replaces_its_own_rows_in_every_table_and_no_others(warehouse):
    others = [("a", "2019Q2", "base"), ("a", "2019Q3", "low"), ("b", "2019Q3", "base")]
    for key in [("a", "2019Q3"), *others]:
        warehouse.publish(key, rates=rate(1), factors="select 1 as band, 1 as factor")
    warehouse.publish(rates=rate(2))
    rates = warehouse.query("select review, quarter, scenario, rate from rates order by rate, 1, 2, 3")
    assert rates == [*((*key, 1) for key in others), ("a", "2019Q3", "base", 2)]
    assert warehouse.query("select review, quarter, scenario from factors order by all") == others
    assert warehouse.query("select count(*) from runs") == [(4,)]


def test_latest_is_the_newest_base_run_wherever_the_file_goes(warehouse, tmp_path):
    warehouse.publish(("a", "2019Q3"), rates=rate(1))
    warehouse.publish(("a", "2019Q2"), rates=rate(2), factors="select 1 as band, 1 as factor")
    warehouse.publish(("a", "2019Q4", "low"), rates=rate(3))
    warehouse.publish(("b", "2015Q1"), rates=rate(4))
    copy = shutil.copy(warehouse.path, tmp_path / "renamed.duckdb")
    with duckdb.connect(copy, read_only=True) as client:
        assert client.execute("select rate from latest.rates order by rate").fetchall() == [(1,), (4,)]
        assert client.execute("from latest.factors").fetchall() == []
    with duckdb.connect() as client:
        client.execute(f"create table runs (x int); create table rates (x int); attach '{copy}' as other")
        assert client.execute("select rate from other.latest.rates order by rate").fetchall() == [(1,), (4,)]


@pytest.mark.parametrize(
    ("queries", "message"),
    [
        ({"rates": "select '1' as territory"}, r"not built: \['rate'\]"),
        ({"rates": rate(1) + ", 2 as extra"}, r"not declared: \['extra'\]"),
        ({"factors": "select 1.5 as band, 1 as factor"}, "factors.band .* cannot hold 1.5"),
        ({"runs": "select 'auto' as kind, null as input_hashes from range(2)"}, "exactly one row"),
    ],
)
def test_a_build_that_differs_from_its_declaration_publishes_nothing(warehouse, queries, message):
    with pytest.raises(BuildMismatch, match=message):
        warehouse.publish(**queries)
    assert warehouse.files() == []


def test_a_later_catalog_keeps_old_rows_and_whatever_it_does_not_know(warehouse):
    for review in "ab":
        warehouse.publish((review, "2019Q3"), rates=rate(1), factors="select 1 as band, 1 as factor")
    warehouse.edit("create table mine as from rates; create view my_view as select count(*) from mine")
    del warehouse.catalog["factors"]
    warehouse.declare("rates", ["territory"], territory="text", claims="bigint")
    warehouse.declare("notes", [], note="text")
    warehouse.publish(rates="select '007' as territory, 5 as claims", notes="select 'new' as note")
    rates = warehouse.query("select review, rate, claims from latest.rates order by review")
    assert rates == [("a", None, 5), ("b", 1, None)]
    assert warehouse.query("select note from latest.notes") == [("new",)]
    assert warehouse.query("select review from latest.factors") == [("b",)]
    assert warehouse.query("from my_view") == [(2,)]
    assert set(warehouse.query(UNCOMMENTED)) == {("mine",), ("my_view",)}


def test_a_users_table_is_not_taken_over(warehouse):
    warehouse.publish(rates=rate(1))
    warehouse.edit("create table notes as from rates")
    warehouse.declare("notes", [], note="text")
    with pytest.raises(ReviewError, match="notes that losscost did not make"):
        warehouse.publish()


def test_a_column_changes_type_only_if_no_stored_value_changes(warehouse):
    warehouse.publish(factors="select 1 as band, 1.125 as factor")
    warehouse.declare("factors", ["band"], band="integer", factor="double")
    warehouse.publish(("b", "2019Q3"), factors="select 1 as band, 1.0625 as factor")
    warehouse.declare("factors", ["band"], band="integer", factor="integer")
    with pytest.raises(ReviewError, match="would change stored results"):
        warehouse.publish()
    assert warehouse.query("select factor from latest.factors order by review") == [(1.125,), (1.0625,)]
    assert warehouse.query(UNCOMMENTED) == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update warehouse_format set format_version = 2", "newer losscost"),
        ("drop table warehouse_format", "not a losscost warehouse"),
        (None, "cannot be opened as a losscost warehouse"),
    ],
)
def test_a_file_that_is_not_ours_is_refused_untouched(warehouse, change, message):
    warehouse.publish()
    if change:
        warehouse.edit(change)
    else:
        warehouse.path.write_text("territory,rate\n")
    before = warehouse.path.read_bytes()
    with pytest.raises(ReviewError, match=message):
        warehouse.publish()
    with pytest.raises(ReviewError, match=message):
        warehouse.query("select 1")
    assert warehouse.path.read_bytes() == before


def test_an_empty_database_left_by_a_client_counts_as_no_warehouse(warehouse):
    warehouse.home.root.mkdir()
    warehouse.edit("select 1")
    with pytest.raises(ReviewError, match="no warehouse"):
        warehouse.query("select 1")
    warehouse.publish(rates=rate(1))
    assert warehouse.query("select rate from rates") == [(1,)]


def test_repeating_a_run_does_not_grow_the_file(warehouse):
    rates = "select range::text as territory, random() as rate from range(20000)"
    warehouse.publish(("b", "2019Q3"), rates=rates)
    arguments = warehouse.arguments(rates=rates)
    sizes = []
    for _ in range(14):
        publish(*arguments)
        sizes.append(warehouse.path.stat().st_size)
    assert max(sizes[7:]) <= 1.2 * max(sizes[:7])
