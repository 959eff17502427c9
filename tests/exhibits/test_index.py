"""The list of all reviews, in a real browser."""

import re
import shutil
from datetime import UTC, datetime

import duckdb
import pytest

from losscost._base.calendar import quarter_before
from losscost._base.paths import RunKey
from losscost._exhibits.index import Quarter, Standing
from losscost._runs.failures import note_outcome
from losscost._runs.index import write_index
from losscost._runs.refresh.timetable import quarter_due
from losscost._warehouse.locks import set_lock
from support import AUTO, PACKAGE, attempt, replace_text

DUE = quarter_due(datetime.now(UTC))
ODD = "<b>#1 & 50%"


@pytest.fixture
def many(colorado, home):
    """Beside the samples, 48 reviews of records. Review n indicates n% in its last quarter, and 1% before that."""
    shutil.copy(colorado.warehouse, home.warehouse)
    shutil.copytree(colorado.exhibits, home.exhibits)
    with duckdb.connect(home.warehouse) as warehouse:
        for number in range(1, 49):
            name, last = ODD if number == 7 else f"state {number}", quarter_before(DUE) if number == 9 else DUE
            for quarter, change in ((quarter_before(last), 0.01), (last, number / 100)):
                copy = f"select * replace ('{name}' as review, '{quarter}' as quarter, {{}}) from {{}}"
                copy += f" where review = '{AUTO.name}'"
                warehouse.execute("insert into runs " + copy.format("'records' as form", "runs"))
                warehouse.execute(
                    "insert into auto_summary " + copy.format(f"{change} as indicated_change", "auto_summary")
                )
        warehouse.execute(
            "insert into run_warnings (review, quarter, scenario, table_name, message, name, accepted_reason) "
            f"values ('{ODD}', '{DUE}', 'base', 'inputs', 'Odd', 'late_cells', null)"
        )
    shutil.copytree(home.exhibits_of(RunKey(AUTO.name, "2019Q3")), home.exhibits_of(RunKey(ODD, DUE)))
    set_lock(home, RunKey("state 3", DUE), locked=True)
    assert write_index(home) == []
    return home


def test_a_move_is_between_the_printed_figures():
    history = [Quarter("1996Q4", 0.1634, None), Quarter("1997Q4", 0.3116, None)]
    assert Standing("book", history=history).move == pytest.approx(0.312 - 0.163)


def row(page, review):
    link = page.get_by_text(review, exact=True)
    return [" ".join(text.split()) for text in page.locator("#reviews tr", has=link).locator("td").all_inner_texts()]


def test_it_has_each_reviews_standing_and_sorts(browser_page, many):
    page = browser_page
    page.requested = []
    page.goto((many.exhibits / "index.html").as_uri())
    assert page.requested == [page.url]
    assert page.locator("#reviews tbody tr").count() == 50
    assert row(page, ODD) == [
        *(ODD, "CO", "Commercial auto", DUE, "+7.0%", "+8.8%", f"+6.0 since {quarter_before(DUE)}"),
        *("", "1", "", "Report | Workbook"),
    ]
    assert row(page, PACKAGE.name)[3:7] == ["2013Q4", "+1.5%", "+1.4%", ""]
    assert [row(page, name)[9] for name in ("state 3", "state 9", "state 10")] == [
        "Locked",
        f"Overdue {DUE} is due",
        "",
    ]

    def names():
        return page.locator("#reviews td:first-child").all_inner_texts()

    assert names().index("state 10") == names().index("state 9") + 1
    page.get_by_role("button", name="Move").click()
    assert (names()[:2], set(names()[-2:])) == (["state 48", "state 47"], {AUTO.name, PACKAGE.name})
    page.get_by_role("button", name="Move").click()
    assert names()[:2] == ["state 1", "state 2"]
    page.get_by_role("link", name=ODD).click()
    assert page.text_content("h1").startswith("Colorado")


def test_a_failure_is_listed_until_it_is_mended(browser_page, many, package):
    replace_text(package / "selections.csv", "0.50", "<i>half")
    assert attempt(many, package).error
    browser_page.goto((many.exhibits / "index.html").as_uri())
    assert row(browser_page, PACKAGE.name)[4] == "+1.5%"
    assert row(browser_page, PACKAGE.name)[9].startswith("Failed")
    assert "'<i>half' is not a number" in browser_page.text_content("pre")

    replace_text(package / "selections.csv", "<i>half", "0.50")
    assert not attempt(many, package).error
    browser_page.reload()
    assert "none failed" in browser_page.text_content(".introduction")


def test_only_a_review_that_is_there_and_at_fault_has_failed(many, package, tmp_path):
    def failed():
        write_index(many)
        return re.findall(r'<h4 id="failed-\d+">(.*?), at', (many.exhibits / "index.html").read_text(encoding="utf-8"))

    assert "cannot be run for" in attempt(many, package, quarter="2020Q1").error
    assert failed() == []

    draft = shutil.copytree(package, tmp_path / "draft")
    (draft / "selections.csv").unlink()
    assert attempt(many, draft).error
    assert failed() == ["draft"]
    shutil.rmtree(draft)
    assert failed() == []

    note_outcome(many, RunKey("state 1", "2099Q1"), "The extract is stale.")
    note_outcome(many, RunKey("state 1", quarter_before(DUE)), "")
    assert failed() == ["state 1"]
    note_outcome(many, RunKey("state 1", DUE), "")
    assert failed() == []
