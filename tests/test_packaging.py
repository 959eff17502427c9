"""`tests/versions` installs the wheel and runs it."""

import subprocess
import sys
import zipfile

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
