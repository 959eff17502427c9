"""A home that the user may read and not write, such as a colleague's on a share."""

import os
import shutil
import subprocess
import sys

import pytest

from support import AUTO, PACKAGE

# Root can write anywhere, unless it gives that right up.
AS_A_USER = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] * (os.geteuid() == 0)


@pytest.fixture
def losscost(colorado, tmp_path):
    share, scratch = tmp_path / "share", tmp_path / "scratch"
    for folder in (share / "home", scratch):
        folder.mkdir(parents=True)
    shutil.copy(colorado.warehouse, share / "home")
    subprocess.run(["chmod", "-R", "a-w", share], check=True)

    def typed(*arguments):
        command = [*AS_A_USER, sys.executable, "-m", "losscost", *arguments]
        environment = os.environ | {"TMPDIR": str(scratch)}
        done = subprocess.run(command, cwd=share, env=environment, capture_output=True, text=True)
        assert ("Traceback" in done.stderr, list(scratch.iterdir())) == (False, []), done.stderr
        return done.returncode, done.stdout + done.stderr

    yield typed
    subprocess.run(["chmod", "-R", "u+w", share], check=True)


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["check", PACKAGE, "--home", "home"], 0, "No mistakes found"),
        (["check", PACKAGE, "--home", "not made yet"], 0, "No mistakes found"),
        (["sql", "from latest.runs", "--home", "home"], 0, "(2 rows)"),
        (["reconcile", AUTO, "--home", "home"], 0, ", 0 off"),
        (["run", PACKAGE, "--home", "home"], 1, "Permission denied"),
    ],
)
def test_it_serves_whatever_only_reads(losscost, arguments, status, said):
    ended, printed = losscost(*arguments)
    assert (ended, said in printed) == (status, True), printed
