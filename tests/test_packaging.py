"""`tests/versions` installs the wheel and runs it."""

import re
import subprocess
import sys
import tomllib
import zipfile
from types import SimpleNamespace

import pytest
from packaging.specifiers import SpecifierSet

from losscost import __main__ as start
from losscost._base.paths import ROOT
from support import build_wheel


def test_a_wheel_holds_the_whole_product_under_one_name(tmp_path):
    with zipfile.ZipFile(build_wheel(tmp_path)) as archive:
        packed = {name for name in archive.namelist() if ".dist-info" not in name}
    folders = {"losscost": ROOT / "losscost"} | {
        f"losscost/{name}": ROOT / name for name in ("dbt_project", "expectations", "models", "orchestration", "seeds")
    }
    assert packed == {
        f"{place}/{file.relative_to(folder).as_posix()}"
        for place, folder in folders.items()
        for file in folder.rglob("*")
        if file.is_file() and file.suffix not in (".pyc", ".pyi") and not file.name.startswith(".")
    }


def test_importing_losscost_loads_neither_dagster_nor_dbt():
    code = "import sys, losscost; print(sorted({'dagster', 'dbt', 'great_expectations'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_a_checkout_is_whole_without_an_editable_install():
    """As when `python -m losscost` is typed there, after `pip install .`."""
    code = (
        "import importlib.util as u; print(all(map(u.find_spec, ['losscost.orchestration', 'losscost.expectations'])))"
    )
    assert subprocess.run([sys.executable, "-S", "-c", code], cwd=ROOT, capture_output=True).stdout == b"True\n"


def test_a_python_without_the_libraries_is_told_what_to_type():
    done = subprocess.run([sys.executable, "-S", "-m", "losscost", "run"], cwd=ROOT, capture_output=True, text=True)
    [sentences] = done.stderr.splitlines()
    assert done.returncode == 1
    assert re.match("losscost needs the library .* get_losscost.py", sentences)


@pytest.mark.parametrize("minor", range(9, 17))
def test_only_the_pythons_that_pip_admits_get_past_the_start(minor, monkeypatch):
    admitted = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["requires-python"]
    monkeypatch.setattr("losscost._cli.main.main", lambda: sys.exit("Started"))
    monkeypatch.setattr(start, "sys", SimpleNamespace(version_info=(3, minor, 1), platform="win32", exit=sys.exit))
    refusal = f"needs Python 3.11 to 3.13, and this is Python 3.{minor}. .* `py get_losscost.py`"
    with pytest.raises(SystemExit, match="Started" if f"3.{minor}" in SpecifierSet(admitted) else refusal):
        start.main()
