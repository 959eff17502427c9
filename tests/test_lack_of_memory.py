"""A run that lacks memory names the setting, wherever that happens."""

from contextlib import closing

import duckdb
import pytest

from losscost._base.lack_of_memory import lack_of_memory
from losscost._base.machine import MEMORY_VARIABLE
from support import attempt, command
from tiny_plans import write_plan

RAISE_IT = f"Raise that by setting the environment variable {MEMORY_VARIABLE}, say to 1, and run again."


@pytest.fixture(autouse=True)
def half_a_gigabyte(monkeypatch):
    monkeypatch.setenv(MEMORY_VARIABLE, "0.5")


def pass_the_limit(*arguments, **options):
    with closing(duckdb.connect(config={"memory_limit": "5MB"})) as connection:
        connection.execute("select list(range) from range(10_000_000)").fetchall()


def lack_it_in_python(*arguments, **options):
    raise MemoryError


@pytest.mark.usefixtures("despite_stops")
@pytest.mark.parametrize(
    ("place", "fail", "advice"),
    [
        ("losscost._engine.evaluator.Evaluator._count_bad_keys", pass_the_limit, RAISE_IT),
        ("losscost._kinds.indication.iterated.class_changes", lack_it_in_python, "The computer itself had none left."),
        ("losscost._warehouse.publish.apply_catalog", pass_the_limit, RAISE_IT),
    ],
    ids=["models", "kernels", "publishing"],
)
def test_each_step_names_the_setting(tmp_path, home, monkeypatch, place, fail, advice):
    monkeypatch.setattr(place, fail)
    error = attempt(home, write_plan(tmp_path / "plan")).error
    assert error.startswith("There is not enough memory. The database may use 0.5 GB")
    assert advice in error
    assert MEMORY_VARIABLE in error


@pytest.mark.usefixtures("despite_stops")
def test_the_exhibits_name_it(tmp_path, home, monkeypatch):
    monkeypatch.setattr("losscost._runs.exhibits.render_workbook", pass_the_limit)
    assert RAISE_IT in attempt(home, write_plan(tmp_path / "plan")).error


def test_a_commit_that_lacks_memory_is_not_blamed_on_the_disk(tmp_path, home, monkeypatch, despite_stops):
    def commit(*arguments):
        raise duckdb.TransactionException("Failed to commit: failed to pin block of size 256.0 KiB (9 MiB/9 MiB used)")

    monkeypatch.setattr("losscost._warehouse.publish.apply_catalog", commit)
    assert attempt(home, write_plan(tmp_path / "plan")).error.endswith(RAISE_IT)


def test_check_names_it(tmp_path, home, monkeypatch):
    monkeypatch.setattr("losscost._kinds.indication.iterated.class_changes", pass_the_limit)
    done = command(home, "check", write_plan(tmp_path / "plan"))
    assert done.returncode == 1
    assert RAISE_IT in done.stdout + done.stderr


def test_another_error_is_left_alone():
    assert lack_of_memory(ValueError("The coverage Memory is not known.")) is None
