"""Where a run leaves its exhibits, and what happens when one cannot be written."""

import shutil
from pathlib import Path

import pytest

from losscost._base.paths import RunKey
from losscost._base.wording import change, dollars, number, readable
from losscost._cli.headlines import print_headlines
from losscost._runs import exhibits as write
from support import AUTO, PACKAGE, attempt, command, value

KEY = RunKey(PACKAGE.name, "2013Q4")


@pytest.fixture
def published(colorado, home):
    shutil.copy(colorado.warehouse, home.warehouse)
    return home


def said(home, capsys):
    print_headlines(home, [KEY])
    return " ".join(capsys.readouterr().out.split())


def test_a_run_says_where_its_exhibits_are(first_run, colorado):
    folder = colorado.exhibits / AUTO.name / "2019Q3" / "base"
    assert {file.name for file in folder.iterdir()} == {
        "report.html",
        "exhibits.xlsx",
        "present_loss_costs.csv",
        "statewide_experience.csv",
        "territory_experience.csv",
    }
    printed = (first_run / "printed.txt").read_text(encoding="utf-8")
    assert str(folder / "report.html") in printed
    assert str(folder / "exhibits.xlsx") in printed


def test_a_workbook_that_excel_holds_is_left_alone_with_the_new_one_beside_it(published, monkeypatch, capsys):
    folder = published.exhibits_of(KEY)
    folder.mkdir(parents=True)
    (folder / "exhibits.xlsx").write_text("old")
    (folder / "present_loss_costs.csv").write_text("from a run that had them")
    replace = Path.replace

    def as_on_windows(source, target):
        if target.name == "exhibits.xlsx":
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        write.write_exhibits(published, KEY)
    assert (folder / "exhibits.xlsx").read_text() == "old"
    assert (folder / "exhibits-new.xlsx").read_bytes().startswith(b"PK")
    assert "as exhibits-new.xlsx. If the old one is open in Excel, close it" in said(published, capsys)

    assert write.write_exhibits(published, KEY) == []
    assert "Excel" not in said(published, capsys)
    names = {
        "report.html",
        "exhibits.xlsx",
        "types_of_policy.csv",
        "implicit_factors.csv",
        "experience.csv",
        "given_relativities.csv",
    }
    assert {file.name for file in folder.iterdir()} == names

    (folder / "~$exhibits.xlsx").touch()
    write.write_exhibits(published, KEY)
    assert "still shows the old figures" in said(published, capsys)


def test_results_are_published_though_no_exhibit_can_be_written(home):
    home.exhibits.write_text("a file where the folder should be")
    done = command(home, "run", PACKAGE)
    assert value(home, "select count(*) from package_manual_factors") == 8
    assert done.returncode == 1
    assert "is published, but its exhibits failed" in done.stderr
    assert f"{home.exhibits_of(KEY) / 'exhibits.xlsx'} could not be written" in done.stderr
    assert "Workbook:" not in done.stdout


def test_exhibits_that_cannot_be_made_take_the_old_ones_away(published, monkeypatch, capsys):
    write.write_exhibits(published, KEY)
    monkeypatch.setattr(write, "render_workbook", lambda *_: 1 / 0)
    finished = attempt(published, PACKAGE)
    assert (finished.key, "could not be made" in finished.error) == (KEY, True)
    assert list(published.exhibits_of(KEY).iterdir()) == []
    assert "The exhibits could not be made (division by zero)" in said(published, capsys)


def test_a_run_that_is_not_stored_has_no_exhibits(published):
    with pytest.raises(write.NotStored, match="no results of colorado_package_2015 for 2014Q1"):
        write.write_exhibits(published, RunKey(PACKAGE.name, "2014Q1"))


def test_figures_are_written_as_actuaries_write_them():
    assert [change(x) for x in (1.0115 - 1, -0.0565, -0.0004, None)] == ["+1.2%", "-5.7%", "0.0%", ""]
    assert [number(1.005, 2), number(-0.0001, 3), dollars(323 * 1.5), dollars(-2980636)] == [
        "1.01",
        "0.000",
        "$485",
        "-$2,980,636",
    ]
    assert [readable(code) for code in ("direct_primary", "007", "<25", "GL_x")] == [
        "Direct primary",
        "007",
        "<25",
        "GL_x",
    ]
