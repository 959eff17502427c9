"""A small catalog, hand-made build files, and other processes that use the same warehouse."""

import pickle
import subprocess
import sys
from itertools import count

import duckdb
import pytest

from losscost._base.paths import Home, RunKey
from losscost._kinds.samples import copy_sample
from losscost._warehouse.catalog import ResultColumn, ResultTable
from losscost._warehouse.publish import publish
from losscost._warehouse.read import open_warehouse


class Warehouse:
    """A home whose catalog is `runs`, `rates` and `factors` until a test changes it."""

    def __init__(self, folder):
        self.folder = folder
        self.home = Home(folder / "Jo's home")
        self.path = self.home.warehouse
        self.catalog = {}
        self.processes = []
        self._builds = count()
        self.declare("runs", [], kind="varchar", input_hashes="map(varchar, varchar)")
        self.declare("rates", ["territory"], territory="text", rate="double")
        self.declare("factors", ["band"], band="integer", factor="decimal(9, 3)")

    def declare(self, name, key, **types):
        columns = tuple(ResultColumn(column, data_type, f"The row's {column}.") for column, data_type in types.items())
        self.catalog[name] = ResultTable(name, f"Holds {name}.", columns, tuple(key))

    def arguments(self, key=("a", "2019Q3"), **queries):
        build = self.folder / f"build_{next(self._builds)}.duckdb"
        with duckdb.connect(build) as connection:
            for name, query in {"runs": "select 'commercial_auto' as kind, null as input_hashes", **queries}.items():
                connection.execute(f"create table {name} as {query}")
        return self.home, build, RunKey(*key), list(self.catalog.values())

    def publish(self, key=("a", "2019Q3"), **queries):
        publish(*self.arguments(key, **queries))

    def query(self, sql):
        with open_warehouse(self.home) as connection:
            return connection.execute(sql).fetchall()

    def edit(self, sql):
        with duckdb.connect(self.path) as connection:
            connection.execute(sql)

    def files(self):
        return sorted(path.name for path in self.home.root.iterdir() if path.suffix != ".lock")

    def start(self, code, arguments=None):
        """Run `code` in another process, with `path`, `publish` and `arguments` defined."""
        setup = (
            "import duckdb, pickle, sys\nfrom losscost._warehouse.publish import publish\n"
            f"path = {str(self.path)!r}\narguments = pickle.loads({pickle.dumps(arguments)!r})\n"
        )
        pipe = subprocess.PIPE
        process = subprocess.Popen(
            [sys.executable, "-u", "-c", setup + code], stdin=pipe, stdout=pipe, stderr=pipe, text=True
        )
        self.processes.append(process)
        return process

    def hold(self, read_only, sql="select 1"):
        """A client that keeps the file open until it is sent a line, and then prints the rates it sees."""
        process = self.start(
            f"client = duckdb.connect(path, read_only={read_only}); client.execute({sql!r}); print('open'); input()\n"
            "print(client.execute('select rate from rates').fetchall())"
        )
        assert process.stdout.readline() == "open\n", process.stderr.read()
        return process


@pytest.fixture
def texas(tmp_path):
    """A rate indication named `gl`, as `losscost init` writes it."""
    folder = tmp_path / "texas" / "gl"
    folder.mkdir(parents=True)
    copy_sample(folder, "rate_indication")
    return folder


@pytest.fixture
def warehouse(tmp_path, monkeypatch):
    monkeypatch.setenv("LOSSCOST_WAIT_SECONDS", "0.3")
    warehouse = Warehouse(tmp_path)
    yield warehouse
    for process in warehouse.processes:
        with process:
            process.kill()
