"""The report and the workbook may be made public, and a private file stays private."""

import csv
import io
import re
import socket
import stat
import zipfile

import pytest

from losscost._base.errors import ReviewError
from losscost._base.passwords import without_passwords
from losscost._exhibits.carry_forward import as_input_file
from losscost._kinds import KINDS
from losscost._kinds.samples import write_book
from losscost._runs.exhibits import write_exhibits
from losscost.orchestration.deployment.instance import open_instance
from support import (
    INDICATION,
    add_settings,
    attempt,
    command,
    compute,
    copy_review,
    edit_rows,
    query,
    read_rows,
    replace_text,
    select,
    write_rows,
)

PASSWORD = "s3cret"


def exhibited(home, folder, **options):
    key = compute(home, folder, **options)
    assert write_exhibits(home, key) == []
    return home.exhibits_of(key)


def public_text(exhibits):
    with zipfile.ZipFile(exhibits / "exhibits.xlsx") as workbook:
        parts = [workbook.read(name).decode() for name in workbook.namelist()]
    return "\n".join([(exhibits / "report.html").read_text(encoding="utf-8"), *parts])


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.word)
def test_a_book_of_records_shows_no_claim_or_policy(home, tmp_path, kind):
    (folder := tmp_path / "book").mkdir()
    write_book(folder, kind.name, 20_000)
    marked = []
    for file in (folder / "records").glob("*.csv"):
        ids = [name for name in read_rows(file)[0] if name in ("claim_id", "policy_id", "occurrence_id")]
        edit_rows(file, lambda row, ids=ids: {name: row[name] and f"PRIVATE{row[name]}" for name in ids})
        marked += ids
    assert "claim_id" in marked
    text = public_text(exhibited(home, folder))
    assert [secret for secret in ("PRIVATE", "records/", str(tmp_path)) if secret in text] == []
    assert "claim_transactions.csv" in text

    for policies, premium in query(
        home, "select count(*), sum(current_premium) from rate_policy_movers group by coverage"
    ):
        ends = re.findall(r"(?:Highest|Lowest) changes</td>" + r"<td[^>]*>\$?([\d,]+)</td>" * 3, text)
        figures = [[int(cell.replace(",", "")) for cell in row] for row in ends]
        totals = [(high[0] + low[0], high[2] + low[2]) for high, low in zip(figures[::2], figures[1::2], strict=True)]
        assert (policies, pytest.approx(premium, abs=1)) in totals


@pytest.mark.usefixtures("despite_stops")
def test_a_file_is_named_without_its_path_and_a_url_without_its_password(home, tmp_path):
    folder, private = copy_review(INDICATION, tmp_path), tmp_path / "jo_smith"
    private.mkdir()
    changes = (folder / "rate_changes.csv").rename(private / "history.csv")
    (folder / "loss_loads.csv").rename(private / "loads.csv")
    add_settings(
        folder, f"[tables.rate_changes]\nfile = '{changes}'\n[tables.loss_loads]\nfile = '../jo_smith/loads.csv'"
    )
    replace_text(folder / "review.toml", "a simulated insurer", f"postgresql://jo:{PASSWORD}@db/rates")
    base = public_text(exhibited(home, folder))
    replace_text(changes, "0.021", "0.022")
    write_rows(private / "high.csv", [{"name": "profit_provision", "value": 0.1, "reason": f"ftp://jo:{PASSWORD}@tpa"}])
    what_if = public_text(exhibited(home, folder, what_if=private / "high.csv"))
    assert "Base was run on other versions of history.csv," in what_if
    for text in (base, what_if):
        assert ("loads.csv" in text, "postgresql://jo:***@db/rates" in text) == (True, True)
        assert [secret for secret in ("jo_smith", PASSWORD) if secret in text] == []


def test_a_replaced_file_and_its_copy_keep_its_permissions(home, tmp_path):
    def modes(*paths):
        return {stat.S_IMODE(path.stat().st_mode) for path in paths}

    folder = copy_review(INDICATION, tmp_path)
    assert command(home, "run", folder).returncode == 0
    [exhibits] = home.exhibits.glob("*/*/base")
    private = [*exhibits.iterdir(), home.exhibits / "index.html", home.warehouse]
    for path in private:
        path.chmod(0o600)
    home.exhibits.chmod(0o700)
    select(folder, "profit_provision", "a tenth")
    assert attempt(home, folder).error
    select(folder, "profit_provision", 0.1)
    assert command(home, "run", folder).returncode == 0
    assert modes(*private) == {0o600}
    assert modes(*(path for path in home.set_aside.rglob("*.*") if path.suffix != ".json")) == {0o600}
    assert modes(home.set_aside) == {0o700}


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("redis://:s3cret@queue:6379/0", "redis://:***@queue:6379/0"),
        ("See postgresql+psycopg2://jo:s3/c@ret@db/x, or me@work", "See postgresql+psycopg2://jo:***@db/x, or me@work"),
        (r"C:\rates\https:\jo:s3cret@tpa\a.csv", r"C:\rates\https:\jo:***@tpa\a.csv"),
        ("mssql://db/x?user=jo&password=s3cret&a=1", "mssql://db/x?user=jo&password=***&a=1"),
        ("https://example.com:8080/@jo", "https://example.com:8080/@jo"),
        (r"C:\Users\jo@work\a.csv", r"C:\Users\jo@work\a.csv"),
    ],
)
def test_a_password_is_hidden_and_nothing_else(text, shown):
    assert without_passwords(text) == shown


def test_a_url_that_is_taken_for_a_file_is_not_repeated(home, tmp_path):
    folder = copy_review(INDICATION, tmp_path)
    (folder / "rate_changes.csv").unlink()
    add_settings(folder, f"[tables.rate_changes]\nfile = 'https://jo:{PASSWORD}@tpa/changes.csv'")
    for verb in ("check", "run"):
        done = command(home, verb, folder)
        assert ("jo:***@tpa" in done.stderr, PASSWORD in done.stdout + done.stderr) == (True, False)
    assert PASSWORD not in (home.exhibits / "index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("redis", "postgres", "said"),
    [
        (PASSWORD, PASSWORD, "cannot be reached"),
        (f"{PASSWORD}/1", "a", "Write LOSSCOST_REDIS_URL as"),
        (f"1#{PASSWORD}", "a", "Write LOSSCOST_REDIS_URL as"),
        (f"a;{PASSWORD}", "a", "Write LOSSCOST_REDIS_URL as"),
        ("a", f"a@{PASSWORD}", "Write LOSSCOST_POSTGRES_URL as"),
        ("a", f"{PASSWORD}/1", "Write LOSSCOST_POSTGRES_URL as"),
        ("a", f"%{PASSWORD}", "Write LOSSCOST_POSTGRES_URL as"),
    ],
)
def test_no_part_of_a_servers_password_is_printed(home, monkeypatch, redis, postgres, said):
    if said != "cannot be reached":
        monkeypatch.setattr("psycopg2.connect", lambda *_, **__: pytest.fail("A misread address was tried."))
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setenv("LOSSCOST_REDIS_URL", f"redis://:{redis}@{address}/0")
        monkeypatch.setenv("LOSSCOST_POSTGRES_URL", f"postgresql://jo:{postgres}@{address}/db")
        with pytest.raises(ReviewError, match=said) as refusal, open_instance(home):
            pass
    assert PASSWORD not in str(refusal.value)


def test_a_code_that_looks_like_a_formula_is_carried_as_text():
    written = {
        **{"=1+1": "'=1+1", "+A": "'+A", "-": "'-", "@x": "'@x", " =1": "' =1", "'=1": "''=1", "' '-5": "'' '-5"},
        **{code: code for code in ("-5", "007", "'tis", "a=1", 'a "b", c')},
    }
    file = as_input_file([{"level": code, "factor": -1e-05, "note": None} for code in written])
    heading, *rows = csv.reader(io.StringIO(file.decode()))
    assert (heading, rows) == (["level", "factor", "note"], [[cell, "-1e-05", ""] for cell in written.values()])
