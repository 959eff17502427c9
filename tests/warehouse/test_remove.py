"""A quarter that was stored by mistake is pointed out, and can be removed."""

import re
from datetime import date

import pytest

from losscost._base.paths import Home, RunKey
from losscost._cli.headlines import print_headlines
from losscost._runs.exhibits import write_exhibits
from support import command, compute, query, results, write_rows
from tiny_indications import TABLES, write_review


def run_for(home, folder, year, **options):
    """The tiny review, with its years moved to end in this one."""
    moved = {name: re.sub(r"202\d", lambda old: str(int(old[0]) - 2024 + year), text) for name, text in TABLES.items()}
    dates = {"evaluation_date": date(year, 12, 31), "effective_date": date(year + 1, 7, 1)}
    key = compute(home, write_review(folder, {"loss_trend": (year - 2020) / 100}, dates, **moved), **options)
    write_exhibits(home, key)
    return key


@pytest.fixture
def three(home, tmp_path):
    write_rows(tmp_path / "high.csv", [{"name": "loss_trend", "value": 0.1}])
    for year in (2021, 2022, 2023):
        run_for(home, tmp_path / "book", year)
    run_for(home, tmp_path / "book", 2022, what_if=tmp_path / "high.csv")
    return home


def test_a_run_says_when_latest_shows_another_quarter(three, capsys):
    print_headlines(three, [RunKey("book", "2021Q4")])
    printed = " ".join(capsys.readouterr().out.split())
    assert "The warehouse also holds the later quarter 2023Q4, which is the one that" in printed
    assert "from latest." not in printed
    assert "2021Q4" in printed.rpartition("losscost sql")[2]
    print_headlines(three, [RunKey("book", "2023Q4")])
    assert "later quarter" not in capsys.readouterr().out


def test_removing_a_quarter_leaves_what_would_be_there_had_it_never_run(three, tmp_path):
    mine = three.exhibits_of(RunKey("book", "2022Q4")) / "my notes.txt"
    mine.write_text("Keep")
    done = command(three, "remove", "book", "--quarter", "2022Q4")
    assert (done.returncode, "2022Q4 of book is removed: base and high." in done.stdout) == (0, True)
    assert list((three.exhibits / "book" / "2022Q4").rglob("*")) == [mine.parent, mine]

    other = Home(tmp_path / "other")
    for year in (2021, 2023):
        run_for(other, tmp_path / "book", year)
    assert results(three, "book") == results(other, "book")
    assert query(three, "select distinct quarter, from_quarter from bridges") == [("2023Q4", "2021Q4")]

    assert command(three, "remove", "book", "--quarter", "2021Q4").returncode == 0
    assert query(three, "select quarter from runs union all select quarter from bridges") == [("2023Q4",)]

    command(three, "lock", "book", "--quarter", "2023Q4")
    for quarter, said in {"2023Q4": "is locked, so it stays", "2022Q4": "Its quarters there: 2023Q4."}.items():
        refused = command(three, "remove", "book", "--quarter", quarter)
        assert (refused.returncode, said in refused.stderr) == (1, True)
    assert query(three, "select quarter from runs") == [("2023Q4",)]
