"""The wheel on the newest Python, and with the oldest libraries that it admits. Each test installs what it needs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from losscost._base.paths import ROOT
from support import build_wheel

UV = Path(sys.executable).with_name("uv")


def call(*command, status=0, cwd=ROOT):
    environment = {name: text for name, text in os.environ.items() if name != "LOSSCOST_HOME"}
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


def test_python_3_13(wheel, tmp_path):
    assert shutil.which("micromamba"), "This test needs micromamba on the PATH."
    place, forge = tmp_path / "python", ["--channel", "conda-forge", "--override-channels"]
    call("micromamba", "create", "--yes", "--prefix", place, *forge, "python=3.13")
    call(UV, "pip", "install", "--python", place / "bin" / "python", "--constraint", "constraints.txt", wheel)
    assert "3.13" in call(place / "bin" / "python", "--version")
    use_as_a_newcomer(place / "bin", tmp_path / "work")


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
