"""A report that is too long to open quickly, and the whole one beside it."""

import re

import pytest

from losscost._exhibits import report
from losscost._exhibits.files import REPORT, WHOLE_REPORT
from losscost._runs.exhibits import write_exhibits
from support import attempt, command, compute, replace_text
from tiny_indications import TABLES, for_each, write_review

CODES = [f"C{number}" for number in range(12)]
IS_THERE = "id => !!document.getElementById(id)"


@pytest.fixture
def long_review(tmp_path, home, despite_stops):
    """Its folder, its run, and a report that is not abridged."""
    tables = {name: for_each("coverage", CODES, name) for name in TABLES}
    folder = write_review(tmp_path / "long", **tables)
    key = compute(home, folder)
    assert not write_exhibits(home, key)
    return folder, key, (home.exhibits_of(key) / REPORT).read_bytes()


@pytest.fixture
def abridged(home, long_review, monkeypatch):
    """The folder of its exhibits, under limits that it passes."""
    monkeypatch.setattr(report, "_LONGEST_REPORT", 100_000)
    monkeypatch.setattr(report, "_LONGEST_KEPT", 10_000)
    assert not write_exhibits(home, long_review[1])
    return home.exhibits_of(long_review[1])


def test_nothing_is_lost_and_the_abridged_one_says_where_it_is(abridged, long_review, browser_page):
    assert (abridged / WHOLE_REPORT).read_bytes() == long_review[2]
    assert (abridged / REPORT).stat().st_size < len(long_review[2]) / 4
    page = browser_page
    page.goto((abridged / REPORT).as_uri())
    page.emulate_media(media="print")
    assert "Print and file report-whole.html" in page.inner_text("#summary .elsewhere")
    assert page.inner_text("[id='exhibit-1.1'] .elsewhere") == "Left out for its length. It is in report-whole.html."
    page.emulate_media(media="screen")
    assert page.locator("#summary tbody tr").count() == len(CODES) + 1

    links = set(page.evaluate("() => [...document.links].map(link => link.getAttribute('href'))"))
    assert all(page.evaluate(IS_THERE, link[1:]) for link in links if link.startswith("#"))
    there = set(re.findall(r' id="([^"]+)"', long_review[2].decode()))
    assert {link.removeprefix(f"{WHOLE_REPORT}#") for link in links if link[0] != "#"} - there == {WHOLE_REPORT}

    page.locator("#summary tr", has_text="C7").locator("a", has_text="%").first.click()
    page.wait_for_url(f"**/{WHOLE_REPORT}#*")
    assert page.locator("details[open] summary").all_text_contents() == ["C7"]


def test_both_say_when_they_are_not_current(abridged, long_review, home):
    replace_text(long_review[0] / "experience.csv", "1000", "lots")
    assert attempt(home, long_review[0]).error
    for name in (REPORT, WHOLE_REPORT):
        assert "The last run of this review failed" in (abridged / name).read_text(encoding="utf-8")


def test_the_whole_one_must_be_the_runs_own_to_be_filed(abridged, long_review, home):
    replace_text(abridged / WHOLE_REPORT, "C7", "C70")
    done = command(home, "lock", "long", "--quarter", long_review[1].quarter)
    assert f"{WHOLE_REPORT} is not the report of the stored run" in done.stderr


def test_it_goes_when_the_report_is_short_again(abridged, long_review, home, monkeypatch):
    monkeypatch.setattr(report, "_LONGEST_REPORT", 10**9)
    assert not write_exhibits(home, long_review[1])
    assert not (abridged / WHOLE_REPORT).exists()
