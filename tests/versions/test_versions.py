"""losscost as a newcomer installs it, and with the newest and the oldest libraries. Each test installs its own."""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pandas as pd
import pytest

from losscost._base.paths import ROOT
from losscost._kinds import KINDS
from support import ODD_NAME, PACKAGE, build_wheel, copy_project, readme_commands

UV = Path(sys.executable).with_name("uv")
# Python runs this as it starts, so it reaches every process of a run. A library's own deprecated calls are let be.
STRICT = """
import warnings
for category in (DeprecationWarning, PendingDeprecationWarning, FutureWarning):
    warnings.filterwarnings("error", category=category, module="losscost")
"""
# What tests/intake needs. All of `[dev]` would hold some of the libraries back.
TEST_TOOLS = ["pytest", "openpyxl"]
# pytest would otherwise put filters of its own in front of those.
PYTEST = ["-m", "pytest", "--quiet", "-p", "no:warnings", "-p", "no:cacheprovider"]


def call(*command, status=0, cwd=ROOT, env=None):
    environment = {name: text for name, text in os.environ.items() if name != "LOSSCOST_HOME"} | (env or {})
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr) == (status, False), done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="session")
def wheel(once):
    [found] = once("wheel", build_wheel).glob("*.whl")
    return found


def use_as_a_newcomer(programs, folder):
    """Runs the samples. Gives the command, as typed in that folder."""
    folder.mkdir()

    def losscost(*arguments, status=0):
        return call(programs / "losscost", *arguments, status=status, cwd=folder)

    assert "--what-if" in losscost("run", "--help")
    assert "--kind" in losscost("init", "mine", status=2)
    losscost("run")
    assert ", 0 off" in losscost("reconcile")
    assert [path.name for path in folder.iterdir()] == ["losscost_home"]
    losscost("init", "mine", "--kind", "indication")
    move_into_a_workbook(folder / "mine" / "rate_changes.csv")
    assert "rate_changes.xlsx" in losscost("check", "mine")
    losscost("lock", "colorado_auto_2020", "--quarter", "2019Q3")
    assert "colorado_auto_2020" in losscost("sql", "from locked_quarters")
    return losscost


def move_into_a_workbook(file):
    pd.read_csv(file).to_excel(file.with_suffix(".xlsx"), index=False)
    file.unlink()


def conda_python(version, place):
    assert shutil.which("micromamba"), "This test needs micromamba on the PATH."
    forge = ["--channel", "conda-forge", "--override-channels"]
    call("micromamba", "create", "--yes", "--prefix", place, *forge, f"python={version}")
    return place / "bin" / "python3"


@pytest.fixture(scope="session")
def python_3_13(tmp_path_factory):
    return conda_python("3.13", tmp_path_factory.mktemp("supported") / "python")


def offer_for_download(python, folder):
    """Stands in for uv's list of Pythons, in which only 3.13 can be had."""
    with tarfile.open(folder / "3.13.tar.gz", "w:gz", compresslevel=1) as archive:
        archive.add(python.parents[1], "python")
    system = {"name": "cpython", "arch": {"family": platform.machine()}, "os": "linux", "libc": "gnu", "major": 3}
    offers = {
        f"3.{minor}": system | {"minor": minor, "patch": 0, "url": (folder / f"3.{minor}.tar.gz").as_uri()}
        for minor in (15, 14, 13, 12)
    }
    (folder / "pythons.json").write_text(json.dumps(offers), encoding="utf-8")
    return {"UV_PYTHON_DOWNLOADS_JSON_URL": str(folder / "pythons.json"), "UV_PYTHON_DOWNLOADS": "automatic"}


def test_the_readmes_commands_with_only_python_3_15(python_3_13, tmp_path):
    python = conda_python("3.15", tmp_path / "python")
    # A shell would read a dollar sign in the line that uv adds to its settings.
    user = tmp_path / ODD_NAME.replace("$", "")
    project, bash = copy_project(user / ODD_NAME), shutil.which("bash")
    stale = project / "build" / "lib" / "losscost" / "models" / "deleted.sql"
    stale.parent.mkdir(parents=True)
    stale.write_text("select 1", encoding="utf-8")
    machine = offer_for_download(python_3_13, tmp_path) | {
        "HOME": str(user),
        "SHELL": bash,
        "PATH": str(python.parent),
        "UV_CACHE_DIR": call(UV, "cache", "dir").strip(),
        **dict.fromkeys(("XDG_BIN_HOME", "XDG_DATA_HOME"), ""),
    }

    assert "this is Python 3.15" in call(python, "-m", "losscost", "run", status=1, cwd=project)
    first, second = readme_commands()
    for _ in ("install", "upgrade"):
        assert "is installed" in call(bash, "-c", first.replace("py ", "python3 "), cwd=project, env=machine)
    assert "+8.8%" in call(bash, "--login", "-c", second, cwd=project, env=machine)

    [installed] = user.glob(".local/share/uv/tools/losscost")
    assert "3.13" in call(installed / "bin" / "python", "--version")
    pinned = re.findall(r"^\S+", (ROOT / "constraints.txt").read_text(encoding="utf-8"), re.MULTILINE)
    libraries = call(UV, "pip", "list", "--quiet", "--format", "freeze", "--exclude", "losscost", "--python", installed)
    assert set(libraries.split()) <= set(pinned)
    assert not list(installed.rglob(stale.name))
    assert ", 0 off" in call(user / ".local" / "bin" / "losscost", "reconcile", cwd=project)


@pytest.fixture(scope="session")
def newest(wheel, python_3_13, tmp_path_factory):
    """A Python with what `pip install .` would get today. The newest NumPy needs the newest Python."""
    place = tmp_path_factory.mktemp("newest")
    python = place / "bin" / "python"
    call(UV, "venv", "--python", python_3_13, place)
    call(UV, "pip", "install", "--python", python, "--upgrade", wheel, *TEST_TOOLS)
    (place / "lib" / "python3.13" / "site-packages" / "sitecustomize.py").write_text(STRICT, encoding="utf-8")
    return python


def test_the_samples_on_the_newest_versions(newest, tmp_path):
    losscost = use_as_a_newcomer(newest.parent, tmp_path / "work")
    for kind in KINDS:
        losscost("init", kind.word, "--kind", kind.word, "--records", "--rows", 20_000)
    losscost("run", "mine", "indication")


def test_the_readers_on_the_newest_versions(newest, tmp_path):
    call(newest, *PYTEST, "--basetemp", tmp_path / "tests", "tests/intake")


def test_a_deprecated_call_of_ours_fails_on_the_newest_versions(newest, tmp_path):
    """The call is made deep in a run, when every library has had its chance to change the filters."""
    project = copy_project(tmp_path / "project")
    with (project / "losscost" / "_kernels" / "rounding.py").open("a", encoding="utf-8") as file:
        file.write("\nimport datetime\ndef round_half_away(*_, **__): datetime.datetime.utcnow()\n")
    said = "utcnow() is deprecated"
    assert said in call(newest, "-m", "losscost", "run", PACKAGE, status=1, cwd=project)
    assert said in call(newest, *PYTEST, "-x", "tests/kernels/test_rounding.py", status=1, cwd=project)


def test_the_lowest_versions_and_the_oldest_client(wheel, tmp_path):
    python = tmp_path / "lowest" / "bin" / "python"
    call(UV, "venv", "--python", sys.executable, tmp_path / "lowest")
    call(UV, "pip", "install", "--python", python, "--resolution", "lowest-direct", "--requirement", "pyproject.toml")
    call(UV, "pip", "install", "--python", python, "--no-deps", wheel)
    [floor] = re.findall(r'"filelock>=([\d.]+)"', (ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    assert f"filelock=={floor}" in call(UV, "pip", "freeze", "--python", python)
    use_as_a_newcomer(python.parent, tmp_path / "work")("run", "mine")
    warehouse = tmp_path / "work" / "losscost_home" / "warehouse.duckdb"

    [oldest] = re.findall(r"DuckDB (\d\.\d) or later", (ROOT / "docs" / "warehouse.md").read_text(encoding="utf-8"))
    call(UV, "pip", "install", "--python", python, "--no-deps", f"duckdb=={oldest}.0")
    assert "auto_summary" in call(python, Path(__file__).with_name("read_everything.py"), warehouse)
