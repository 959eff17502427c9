import gc
import os
import shutil

import pytest
from filelock import FileLock

from losscost._base.machine import share_among
from losscost._base.paths import Home
from losscost._kinds import KINDS
from losscost._runs.warm import WARMED_UP
from support import AUTO, PACKAGE, cli, copy_review, despite_stops

# As in a run: the libraries hold millions of objects, and collecting at the usual rate is slow.
gc.set_threshold(200_000, 50, 100)
# The workers fill the cores already, and more threads would only wait for one another.
share_among(int(os.environ.get("PYTEST_XDIST_WORKER_COUNT", 1)))
# Runs in this process use the evaluator, whichever comes first. A test that wants dbt asks for `cold_start`.
WARMED_UP.update((kind.name, form) for kind in KINDS for form in kind.inputs.forms)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser_page", "recalculated"}.intersection(item.fixturenames):
            item.add_marker(pytest.mark.programs)
    # The first worker takes the first half. It then fills the shared homes, and the second need not wait for them.
    items.sort(key=lambda item: "first_run" not in item.fixturenames)


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Fills a folder once for the whole test run, whichever worker asks first."""
    base = tmp_path_factory.getbasetemp()
    root = base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base

    def shared_folder(name, fill):
        folder, done = root / name, root / f"{name}.done"
        with FileLock(root / f"{name}.lock"):
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                fill(folder)
                done.touch()
        return folder

    return shared_folder


@pytest.fixture(scope="session")
def first_run(once):
    """The folder in which a newcomer typed `losscost run`. It holds `home`, and what was printed."""

    def fill(folder):
        done = cli(Home(folder / "home"), "run")
        assert done.returncode == 0, done.stderr
        (folder / "printed.txt").write_text(done.stdout + done.stderr, encoding="utf-8")

    return once("first_run", fill)


@pytest.fixture(scope="session")
def colorado(first_run):
    """A home that holds both samples. Read it, and leave it as it is."""
    return Home(first_run / "home")


@pytest.fixture(scope="session", autouse=True)
def default_home(once):
    """Nothing that a test imports writes to the checkout."""
    os.environ["LOSSCOST_HOME"] = str(once("default_home", lambda folder: None))


@pytest.fixture
def home(tmp_path):
    """A home with no results, in which dbt has nothing left to parse."""
    from losscost.orchestration.dbt.project import parsed_project

    home, default = Home(tmp_path / "home"), Home.at()
    if not any(default.cache.glob("dbt-*/manifest.msgpack")):
        parsed_project.__wrapped__()
    with FileLock(default.cache / "dbt.lock"):
        shutil.copytree(default.cache, home.cache)
    return home


@pytest.fixture
def auto(tmp_path):
    return copy_review(AUTO, tmp_path)


@pytest.fixture
def package(tmp_path):
    return copy_review(PACKAGE, tmp_path)


@pytest.fixture(name="despite_stops")
def publishing_despite_stops():
    """An edited sample, or a review that is small enough to work by hand, has stops that are not what is tested."""
    with despite_stops():
        yield
