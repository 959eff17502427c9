"""`init` and `check`, as a user types them, and the pages that describe them."""

import gzip
import re
import resource
import subprocess
import sys
import zipfile

import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import ROOT, Home
from losscost._cli.init import run_init
from losscost._kinds import samples
from losscost._kinds.auto.codes import NAME as AUTO_KIND
from losscost._kinds.reference import reference
from losscost._runs.request import Request
from losscost._runs.reviews import named_reviews
from support import cli, replace_text


def test_the_reference_is_current():
    assert (ROOT / "docs/reference.md").read_text(encoding="utf-8") == reference()


def test_check_prints_control_totals_and_leaves_nothing(tmp_path):
    home = Home(tmp_path / "new" / "home")
    assert cli(home, "init", "l'été [1]/mine", "--kind", "package", cwd=tmp_path).returncode == 0
    before = sorted(tmp_path.rglob("*"))
    done = cli(home, "check", "l'été [1]/mine", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert re.search(r"experience.csv +314 +latest_year_loss_costs +645,137,049\n", done.stdout)
    assert sorted(tmp_path.rglob("*")) == before
    assert not any("published" in path.name for path in before)


def test_check_and_run_refuse_alike(tmp_path, auto):
    home = Home(tmp_path / "home")
    replace_text(auto / "reported_losses.csv", "12999015", "12O45")
    for command in ("check", "run"):
        done = cli(home, command, auto)
        assert done.returncode == 1
        assert "reported_losses.csv, row 2, column losses: '12O45' is not a number" in done.stderr
        assert "Traceback" not in done.stderr
    assert not home.warehouse.exists()


def test_check_refuses_a_stale_extract(tmp_path, book):
    done = cli(Home(tmp_path / "home"), "check", book, "--quarter", "2020Q1")
    assert (done.returncode, "stale" in done.stderr) == (1, True)


def test_init_never_overwrites(tmp_path):
    home, mine = Home(tmp_path / "home"), tmp_path / "mine" / "notes.txt"
    mine.parent.mkdir()
    mine.write_text("Keep me")
    for target in (mine.parent, mine, mine / "within"):
        done = cli(home, "init", target, "--kind", "auto")
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert cli(home, "init", "new", "--kind", "auto", "--rows", "5").returncode == 2
    assert (sorted(tmp_path.rglob("*")), mine.read_text()) == ([mine.parent, mine], "Keep me")


def test_init_that_fails_leaves_nothing(tmp_path, monkeypatch):
    def fill_the_disk(folder, kind, rows):
        (folder / "review.toml").touch()
        raise OSError("No space left on device")

    monkeypatch.setattr(samples, "write_book", fill_the_disk)
    for target in (tmp_path, tmp_path / "reviews" / "new"):
        with pytest.raises(OSError, match="No space"):
            run_init(target, AUTO_KIND, 1000)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["triangles.csv.gz", "triangles.xlsx"])
def test_a_file_that_unpacks_without_end_is_refused_under_a_cap_on_memory(tmp_path, auto, name):
    (auto / "triangles.csv").unlink()
    if name.endswith(".gz"):
        header = b"line,coverage,scope,year_ending,age_months,losses\n"
        (auto / name).write_bytes(gzip.compress(header) + gzip.compress(b"0,0\n" * 2_500_000) * 500)
    else:
        with zipfile.ZipFile(auto / name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("xl/sharedStrings.xml", b"<si><t>" + b"x" * 50_000_000)
    done = subprocess.run(
        [sys.executable, "-m", "losscost", "check", auto, "--home", tmp_path / "home"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9)),
    )
    assert done.returncode == 1
    assert re.search(f"{name} .* the limit", done.stderr)


def test_init_makes_a_folder_as_open_as_any_other(tmp_path, monkeypatch):
    """Windows keeps the rights of the folder in which a thing was made."""
    modes = []
    monkeypatch.setattr(samples, "write_book", lambda folder, *_: modes.append(folder.parent.stat().st_mode) or 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run_init(tmp_path / "new", AUTO_KIND, 1000)
    (tmp_path / "usual").mkdir()
    assert modes == [(tmp_path / "usual").stat().st_mode]


def test_a_wildcard_that_the_shell_left_names_folders(tmp_path):
    for name in ("[a] 1", "[a] 2", "b"):
        (tmp_path / name).mkdir()
    assert [folder.name for folder in named_reviews([tmp_path / "[a] *"])] == ["[a] 1", "[a] 2"]


@pytest.mark.parametrize("name", ["Base.csv", "base..csv"])
def test_no_what_if_takes_the_folder_of_the_base(tmp_path, name):
    with pytest.raises(ReviewError, match="base"):
        _ = Request(tmp_path, what_if=tmp_path / name).scenario
