"""Files that a SQL client left at the warehouse's path. DuckDB 2.0.1 made those in `duckdb_2.zip`."""

import zipfile
from pathlib import Path

import pytest

from losscost._base.errors import ReviewError
from losscost._warehouse.publish import WarehouseBusy
from support import attempt, compute, value

RATE = "select '007' as territory, 1 as rate"


def leave(name, home):
    home.root.mkdir(exist_ok=True)
    with zipfile.ZipFile(Path(__file__).with_name("duckdb_2.zip")) as archive:
        files = {home.root / Path(each).name: archive.read(each) for each in archive.namelist() if name in each}
    assert home.warehouse in files
    for path, content in files.items():
        path.write_bytes(content)
    return files


def test_an_empty_one_counts_as_no_warehouse(warehouse, texas):
    leave("empty", warehouse.home)
    with pytest.raises(ReviewError, match="no warehouse"):
        warehouse.query("select 1")
    compute(warehouse.home, texas)
    assert value(warehouse.home, "select review from runs") == "gl"


def test_an_empty_one_is_kept_while_its_client_can_write(warehouse):
    files = leave("empty", warehouse.home)
    # DuckDB takes this lock.
    client = warehouse.start("import fcntl; fcntl.lockf(file := open(path, 'r+b'), fcntl.LOCK_EX); print(); input()")
    client.stdout.readline()
    with pytest.raises(WarehouseBusy, match=f"PID {client.pid}"):
        warehouse.publish(rates=RATE)
    assert {path: path.read_bytes() for path in files} == files


@pytest.mark.parametrize("contents", ["a table", "a macro", "only in its log"])
def test_one_with_contents_is_refused_untouched(warehouse, texas, contents):
    files = leave(contents, warehouse.home)
    said = "newer DuckDB than losscost has. It is not empty, so it was left as it is"
    assert said in attempt(warehouse.home, texas).error
    with pytest.raises(ReviewError, match=said):
        warehouse.publish(rates=RATE)
    assert {path: path.read_bytes() for path in files} == files
