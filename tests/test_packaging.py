import os
import shutil
import subprocess
import sys
import zipfile

from losscost._base.paths import ROOT


def test_a_wheel_runs_the_samples_from_an_empty_folder(tmp_path):
    clutter = shutil.ignore_patterns(".*", "build", "dist", "losscost_home", "reviews", "*.egg-info", "__pycache__")
    source = shutil.copytree(ROOT, tmp_path / "source", ignore=clutter)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True)
    [wheel] = tmp_path.glob("*.whl")
    installed, empty = tmp_path / "installed", tmp_path / "empty"
    with zipfile.ZipFile(wheel) as archive:
        assert {name.split("/")[0] for name in archive.namelist() if ".dist-info" not in name} == {"losscost"}
        archive.extractall(installed)
    empty.mkdir()

    # -S leaves out the checkout's editable install; the libraries come from the same place as ever.
    libraries = [path for path in sys.path if path.endswith("site-packages")]
    environment = {name: text for name, text in os.environ.items() if name != "LOSSCOST_HOME"}
    environment["PYTHONPATH"] = os.pathsep.join([str(installed), *libraries])
    for command in ("run", "reconcile"):
        done = subprocess.run(
            [sys.executable, "-S", "-m", "losscost", command],
            cwd=empty,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
    assert ", 0 off" in done.stdout
    assert [path.name for path in empty.iterdir()] == ["losscost_home"]


def test_importing_losscost_loads_neither_dagster_nor_dbt():
    code = "import sys, losscost; print(sorted({'dagster', 'dbt', 'great_expectations'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
