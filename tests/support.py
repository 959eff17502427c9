"""What the tests share: sample reviews to edit, and ways to run one.

From the quickest to the slowest: `built` makes chosen models; `evaluated` makes and checks every table, as
`losscost check` does; `compute` also publishes; `run` takes a review through Dagster's graph, as a warm process does;
`command` does so from the command's arguments; and `cli` starts the command in a process of its own, as a user would.
Only `cli`, and runs under `cold_start`, load dbt's runner and Great Expectations.
"""

import csv
import io
import os
import re
import shutil
import subprocess
import sys
import textwrap
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest import mock

import pytest

from losscost._base.database import connect
from losscost._base.paths import ROOT, SEEDS, Home
from losscost._bridge.stored import BRIDGES
from losscost._cli.main import main
from losscost._engine.plan import upstream
from losscost._kinds import kind_named
from losscost._launch.runner import run_review
from losscost._runs.evaluation import Evaluation
from losscost._runs.request import Request
from losscost._runs.run_tables import stored_warnings
from losscost._runs.storing import store
from losscost._warehouse.read import open_warehouse

AUTO = SEEDS / "colorado_auto_2020"
PACKAGE = SEEDS / "colorado_package_2015"
INDICATION = kind_named("rate_indication").sample
# Each of these means something to a URL, a template, a pattern, a settings file, SQL or a shell.
ODD_NAME = """#2 filing, Zoë's "100%" %20 & {{ x }} [1] $z;"""
NO_HOME = Home(ROOT / "no home")
MESSAGES = "string_agg(message, chr(10) order by message)"


def outside(name):
    """A folder of other people's data and answers. It is not ours to ship, so only CI insists on it."""
    folder = Path(os.environ.get("LOSSCOST_OUTSIDE_DATA", "outside-data-is-not-set")) / name
    if not folder.is_dir():
        missing(f"LOSSCOST_OUTSIDE_DATA does not hold {name}")
    return folder


def missing(reason):
    """Skip a test that lacks a tool or data, except in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def copy_project(folder):
    """As a user downloads it."""
    clutter = shutil.ignore_patterns(".*", "build", "dist", "losscost_home", "reviews", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, folder, ignore=clutter)


def readme_commands():
    [block] = re.findall(r"```\w+\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    return block.splitlines()


def build_wheel(folder):
    """From a copy of the project, since building leaves files behind."""
    source = copy_project(folder / "source")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, source]
    subprocess.run(build, check=True, capture_output=True)
    [wheel] = folder.glob("*.whl")
    return wheel


def copy_review(source, parent, name=None):
    return Path(shutil.copytree(source, parent / (name or source.name)))


def read_rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
        writer.writeheader()
        writer.writerows(rows)


def edit_rows(path, change):
    """`change` takes a row and gives the cells to replace in it, or None."""
    write_rows(path, [row | (change(row) or {}) for row in read_rows(path)])


def keep_rows(path, keep):
    write_rows(path, [row for row in read_rows(path) if keep(row)])


def replace_text(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def select(folder, name, value, **where):
    """Set one selection, or remove it with a value of None."""
    path = folder / "selections.csv"
    row = {"name": name, "line": "", "coverage": "", "key": ""} | where
    rows = [old for old in read_rows(path) if any(old.get(column, "") != cell for column, cell in row.items())]
    write_rows(path, rows if value is None else [*rows, {"name": name, **where, "value": value, "reason": "A test"}])


def add_settings(folder, text):
    with (folder / "review.toml").open("a", encoding="utf-8") as file:
        file.write(f"\n{textwrap.dedent(text)}\n")


def add_key(folder, line):
    """Above every heading."""
    path = folder / "review.toml"
    path.write_text(f"{line}\n{path.read_text(encoding='utf-8')}", encoding="utf-8")


class evaluated:
    """A review's tables, in memory, and the text of its warnings by their names."""

    def __init__(self, folder, quarter=None, what_if=None):
        self.connection = connect()
        self.evaluation = Evaluation(self.connection, NO_HOME, Request(folder, quarter, what_if))
        self.inputs = self.evaluation.inputs
        self.evaluation.evaluate()
        self.warnings = dict(self.rows(f"select name, {MESSAGES} from run_warnings group by name"))
        # The level of each that is a stop or a caution and is not accepted, by its name and subject.
        self.open = {each.key: each.level for each in stored_warnings(self.connection) if each.is_open}

    def rows(self, sql):
        return self.connection.sql(sql).fetchall()

    def value(self, sql):
        [(found,)] = self.rows(sql)
        return found

    def tables(self, *names):
        """To nine digits, since sums may be taken in another order."""
        return {
            name: [
                tuple(float(f"{cell:.9g}") if isinstance(cell, float) else cell for cell in row)
                for row in self.rows(f"from {name} order by all")
            ]
            for name in names
        }


@contextmanager
def built(folder, *models, quarter=None, prepare=None):
    """A connection that holds these models and their upstream.

    `prepare` may change the raw tables first, for data that no review folder could hold.
    """
    with connect() as connection:
        evaluator = Evaluation(connection, NO_HOME, Request(folder, quarter)).models
        if prepare:
            prepare(connection)
        needed = upstream(models, evaluator.reads)
        made = evaluator.make(needed)
        made.raise_errors()
        assert made.tables == dict.fromkeys(needed, 0)
        yield connection


def store_built(warehouse, folder, tables):
    """Puts a review's built tables in a stand-in for the warehouse, which is quicker than a run."""
    is_first = not warehouse.sql("from duckdb_tables()").fetchall()
    with built(folder, *tables) as connection:
        for table in tables:
            sql = f"select '{folder.name}' as review, 'Q' as quarter, 'base' as scenario, * from {table}"
            warehouse.register("built", connection.sql(sql).to_arrow_table())
            warehouse.execute(f"{f'create table {table} as' if is_first else f'insert into {table}'} from built")


def attempt(home, folder, **options):
    return run_review(home, Request(folder, **options))


def run(home, folder, **options):
    finished = attempt(home, folder, **options)
    assert finished.key, finished.error
    return finished.key


def cold_start():
    """The next run of each kind and form is built by dbt, and checked by Great Expectations."""
    return mock.patch("losscost._runs.warm.WARMED_UP", set())


def without_dagster():
    """A run then publishes, and has no events and no exhibits."""
    from losscost.orchestration.assets import publishing
    from losscost.orchestration.dbt.project import parsed_project

    def execute(build, on_stage):
        build.evaluation.evaluate()
        publishing.refuse_open_warnings(build.evaluation.connection, build.evaluation.request)
        store(build, [*publishing.result_tables(parsed_project().document), BRIDGES])
        return ""

    return mock.patch("losscost.orchestration.launch.execute", execute)


def compute(home, folder, **options):
    with without_dagster():
        return run(home, folder, **options)


def command(home, *arguments, cwd=None, env=None):
    status = 0
    with (
        mock.patch.object(sys, "argv", ["losscost", *map(str, arguments)]),
        mock.patch.dict(os.environ, {"LOSSCOST_HOME": str(home.root)} | (env or {})),
        chdir(cwd or home.root.parent),
        redirect_stdout(io.StringIO()) as printed,
        redirect_stderr(io.StringIO()) as errors,
    ):
        try:
            main()
        except SystemExit as end:
            status = end.code
    return subprocess.CompletedProcess(arguments, status, printed.getvalue(), errors.getvalue())


def despite_stops():
    """Lets runs in this process publish with stops open, for a test of something else."""
    return mock.patch("losscost.orchestration.assets.publishing.refuse_open_warnings")


def accept_all(home, folder, *options):
    """Accepts whatever is open, as a user would."""
    done = command(home, "accept", folder, "--all", "--reason", "A test", *options)
    assert done.returncode == 0, done.stderr
    return folder


def cli(home, *arguments, cwd=None, env=None):
    typed = [sys.executable, "-m", "losscost", *map(str, arguments)]
    environment = os.environ | {"LOSSCOST_HOME": str(home.root)} | (env or {})
    return subprocess.run(typed, capture_output=True, text=True, cwd=cwd or home.root.parent, env=environment)


def query(home, sql):
    with open_warehouse(home) as warehouse:
        return warehouse.sql(sql).fetchall()


def value(home, sql):
    [(found,)] = query(home, sql)
    return found


def results(home, review, scenario="base"):
    """Every figure of a review, by table, in an order that does not depend on how it was stored."""
    tables = "select table_name from duckdb_tables() where table_name similar to '(auto|package|rate)_.*'"
    with open_warehouse(home) as warehouse:
        return {
            table: warehouse.execute(
                f"select * exclude (review, scenario) from {table} where review = ? and scenario = ? order by all",
                [review, scenario],
            ).fetchall()
            for (table,) in warehouse.sql(tables).fetchall()
        }
