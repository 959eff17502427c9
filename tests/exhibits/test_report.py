"""The report, in a real browser."""

import re
import shutil
import subprocess

import pytest

from losscost._base.paths import Home
from losscost._base.wording import change, number
from losscost._exhibits.report_tables import _bodies
from support import AUTO, INDICATION, PACKAGE, missing, query

REPORTS = [(name, "base") for name in ("awkward_auto", "awkward_package", "many_territories", "bare_auto")]
REPORTS += [(sample.name, scenario) for sample in (AUTO, PACKAGE, INDICATION) for scenario in ("base", "edited")]
REPORTS += [
    ("auto_records", "base"),
    ("package_records", "base"),
    ("awkward_indication", "base"),
    ("rate_alone", "base"),
    ("awkward_classes", "base"),
    ("write_records", "base"),
]
LAPTOP = {"width": 1280, "height": 720}
# Letter paper within the report's margins, in pixels.
PAPER = {"width": 710, "height": 930}

DEAD_LINKS = """() => [...document.links].map(link => link.getAttribute('href'))
    .filter(href => !href.startsWith('#') || !document.getElementById(href.slice(1)))"""
OVERFLOWING = """() => [
    ...[...document.querySelectorAll('html, .scroll')].filter(e => e.scrollWidth > e.clientWidth + 1),
    ...[...document.querySelectorAll('svg text')].filter(text => {
        const [inner, outer] = [text, text.ownerSVGElement].map(e => e.getBoundingClientRect());
        return inner.left < outer.left - 8 || inner.right > outer.right + 8;
    }),
].map(e => e.textContent.slice(0, 80))"""


@pytest.fixture
def report(browser_page, exhibits_of):
    """Opens a review's report."""

    def open_report(review, scenario="base"):
        page = browser_page
        page.goto("about:blank")
        page.requested = []
        page.set_viewport_size(LAPTOP)
        page.emulate_media(media="screen")
        page.goto((exhibits_of(review, scenario) / "report.html").as_uri())
        return page

    return open_report


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def cells(page, selector, label):
    return page.locator(f"{selector} tr", has_text=label).first.locator("td").all_text_contents()


@pytest.mark.parametrize(("review", "scenario"), REPORTS)
def test_it_stands_alone_and_fits_the_screen_and_the_paper(report, review, scenario):
    page = report(review, scenario)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.requested == [page.url]
    assert page.evaluate(DEAD_LINKS) == []
    assert page.evaluate(OVERFLOWING) == []
    assert page.locator("article:not(:has(td))").count() == 0
    assert not {"None", "nan", "inf"} & set(page.text_content("main").replace("None of", "").split())
    page.set_viewport_size(PAPER)
    page.emulate_media(media="print")
    assert page.evaluate(OVERFLOWING) == []


def test_the_first_screen_answers_the_question(report):
    page = report(AUTO.name)
    assert texts(page, ".overall p") == ["+8.8% filed", "+9.0% indicated"]
    assert texts(page, ".facts dd") == [
        "Colorado",
        AUTO.name,
        "2019Q3",
        "base",
        "September 30, 2019",
        "January 1, 2021",
    ]
    assert cells(page, "#summary", "Trucks, liability") == ["Trucks, liability", "$57,555,684", "+11.8%", "+11.8%"]
    assert cells(page, "#summary", "Trucks, collision")[2:] == ["+1.4%", "N.C."]
    assert texts(page, ".reasons li")[0].startswith("Trucks, liability adds 7.1 points")
    assert len(texts(page, ".reasons li")) == 3
    summary = page.text_content(".answer")
    assert "raises Colorado commercial auto loss costs by 8.8% overall" in summary
    assert "accident years ending June 30, 2015 to June 30, 2019" in summary
    # The sample accepts its warnings, so they stand only at the end.
    assert page.locator(".warnings").count() == 0
    assert "Accepted: The filing uses these three" in page.text_content("#warnings")
    assert page.locator("#summary").evaluate("e => e.getBoundingClientRect().bottom") < LAPTOP["height"]
    assert page.locator("#what-moved").count() == 0
    assert texts(report(PACKAGE.name), ".overall p") == ["+1.4% capped", "+1.5% indicated"]


def test_the_support_follows_in_a_filings_order_without_the_steps_that_were_skipped(report):
    def sections(review):
        return [
            text.split(maxsplit=1 + text.startswith("Exhibit"))[-1]
            for text in texts(report(review), "section:not(.front) > h2")
        ]

    filing = ["Statewide indications", "Territories", "Expense", "Trend", "Development", "Wind and water"]
    assert sections(AUTO.name) == [*filing, "Credibility", "Manual pages", "Selections", "Warnings", "Signature"]
    assert texts(report(AUTO.name), ".front h2") == ["Earlier revisions", "Trends and factors", "Data"]
    assert not {"Territories", "Wind and water", "Manual pages"} & set(sections("bare_auto"))
    assert sections(PACKAGE.name)[:5] == [
        "Package factors",
        "Implicit factors",
        "Relativities",
        "Cell experience",
        "Manual page",
    ]
    assert "Records" in sections("auto_records")
    assert {"Adjustments", "Development", "Records"} < set(sections("package_records"))
    assert "Exhibit 4.3 Cell credibility" in texts(report("package_records"), "h3")


def test_a_figure_has_its_formula_and_links_to_where_it_comes_from(report):
    page = report(AUTO.name)
    assert "(6) = (5) / (4)" in page.text_content("[id='exhibit-1.4'] .notes")
    page.locator("[id='exhibit-1.5'] a", has_text="1.540").first.click()
    assert texts(page, "tr:target td")[-3:] == ["1.255", "1.255", "1.540"]


@pytest.mark.parametrize(
    ("review", "scenario", "start"),
    [
        (AUTO.name, "edited", "base run"),
        (PACKAGE.name, "edited", "base run"),
        (INDICATION.name, "edited", "base run"),
        ("auto_records", "base", "Q"),
    ],
)
def test_a_what_if_or_a_later_quarter_shows_the_bridge(report, review, scenario, start):
    page = report(review, scenario)
    waterfall = page.locator("#summary figure").first
    assert start in waterfall.locator("figcaption").text_content()
    assert waterfall.bounding_box()["y"] + waterfall.bounding_box()["height"] < LAPTOP["height"]
    _, *steps, end = cells(page, "#what-moved", "Overall")
    assert f"{end} indicated" in texts(page, ".overall p")
    assert sum(float(step[:-1]) for step in steps) == pytest.approx(float(end[:-1]))


def test_judgments_are_marked_and_stand_with_their_reasons_as_typed(report):
    page = report("awkward_auto")
    assert page.text_content("h1").startswith("</title><i>A & B</i> {{ 7 * 7 }}")
    assert page.locator("b, i").count() == 0
    assert cells(page, "[id='exhibit-1.2']", "Auto dealers, other")[-3:] == ["+15.0%", "+15.0%", "=SUM(A1:A9)"]
    assert cells(page, "[id='exhibit-5.1']", "27 to 39")[-3::2] == ["1.150S", "<b>bold</b>"]
    assert set(texts(page, "[id='exhibit-5.2'] sup")) == {"", "X", "H", "L"}
    assert "15 months, is excluded: <b>bold</b>" in page.text_content("[id='exhibit-5.2']")
    assert "C" in texts(page, "#exhibit-2 sup")
    assert {"007", "$1 <b>[x]/$2"} <= set(texts(page, "#exhibit-2 td")) & set(texts(page, "#exhibit-2 svg text"))
    assert cells(page, "[id='exhibit-8.1']", "<25")[:3] == ["007", "<25", "$412.50"]

    page = report("awkward_package")
    assert {"32 =SUM(A1:A9)", "33 <b>bold</b>", "01 <25"} <= set(texts(page, "td")) & set(texts(page, "svg text"))
    assert page.locator("b").count() == 0


def test_a_multiplier_puts_rates_beside_loss_costs(report):
    assert "Rate" not in report(AUTO.name).text_content("#section-8")
    _, _, revised, _, rate = cells(report("awkward_auto"), "[id='exhibit-8.9']", "all")
    assert float(rate[1:]) == pytest.approx(float(revised[1:]) * 1.45, abs=0.005)


def test_many_territories_get_a_histogram_and_a_table_that_scrolls_under_its_headings(report):
    page = report("many_territories")
    assert page.locator("#exhibit-2 .long").first.locator("tbody tr").count() == 504 + 1
    assert 1 < page.locator("#exhibit-2 svg").first.locator("rect").count() <= 25
    assert page.locator("#exhibit-2").bounding_box()["height"] < 8 * LAPTOP["height"]


def test_an_indication_stands_on_one_page_with_its_defaults(report):
    page = report(INDICATION.name)
    assert page.locator("details, .warnings").count() == 0
    assert cells(page, "[id='exhibit-1.1']", "Indicated change")[1] == cells(page, "#summary", "Collision")[3]
    assert cells(page, "[id='exhibit-1.1']", "Credibility")[2] == "from Exhibit 8"
    assert cells(page, "#exhibit-10", "link_ratio_years")[:2] == ["link_ratio_years", "5"]
    assert "profit_provision" not in page.text_content("#exhibit-10")
    assert "Loss trend up a point" in texts(page, "[id='exhibit-1.2'] svg text")
    assert texts(report("rate_alone"), ".overall p")[0].endswith("indicated average rate")


def test_many_coverages_are_ranked_and_fold_away(report):
    page = report("awkward_indication")
    assert page.locator("b, i").count() == 0
    rows = [row.locator("td").all_text_contents() for row in page.locator("#summary tbody tr").all()]
    sound = [float(row[3][:-1]) for row in rows[:-1] if not row[-1]]
    assert len(sound) > 4
    assert sound == sorted(sound, reverse=True)
    assert cells(page, "#summary", "Thin")[3].endswith("%W")
    assert rows[-2][::6] == ["Empty", "Passed over. No complete year has premium above 0."]

    assert page.locator("details[open]").count() == 0
    page.locator("#summary tr", has_text="Thin").locator("a", has_text="%").nth(1).click()
    assert texts(page, "details[open] summary") == ["Thin"]
    assert "Weak: These averages rest on losses of 0 or less." in page.text_content("details[open]")


def test_a_class_plan_goes_from_its_factors_to_each_policy(report):
    page = report("awkward_classes")
    assert page.locator("b, i").count() == 0
    captions = texts(page, "[id='exhibit-2.1'] figcaption")
    assert len(captions) == 6
    assert "Cells, zone: the 30 largest levels of 42" in captions
    assert {"Present", "Indicated", "Proposed", "Exposure"} <= set(texts(page, "[id='exhibit-2.1'] svg text"))
    assert cells(page, "[id='exhibit-2.3']", "=Alone")[3:6] == ["$600", "$0", "3"]
    assert page.locator("[id='exhibit-2.4'] svg").count() == 2
    # Of $200 and $300, the first is held at +10%. Zone moves them by 25% and by a sixth.
    highest = cells(page, "[id='exhibit-2.5']", "Highest changes")
    assert highest[1:] == ["2", "1", "$500", "$519", "+3.7%", "zone: +20.0%; <b>bold</b>: -5.7%"]
    assert "=SUM(A1:A9)" not in page.text_content("[id='exhibit-2.5']")
    assert cells(page, "#summary", "=Alone")[-1] == "A class plan alone, with no indication."


def test_a_filing_shows_its_details_as_typed_and_leaves_the_opinion_to_the_actuary(report):
    page = report("awkward_auto")
    assert texts(page, ".facts dd")[1:4] == ['"; } </style><b>Smith & Co</b>', "=1+1", "<i>The actuary</i>"]
    assert texts(page, "#signature dd") == ["", "<i>The actuary</i>", "", "", ""]
    assert "none on record" in page.text_content("#earlier-revisions")
    assert cells(page, "#data", "triangles.csv")[1] == "triangles"
    assert "Experience end date" in texts(report(PACKAGE.name), ".facts dt")
    assert len(texts(report("bare_auto"), ".reasons li")) == 3


def test_a_filed_quarter_stands_beside_the_next(report, reviewed):
    page, home = report("auto_records"), Home(reviewed / "home")
    filed = "review = 'auto_records' and quarter = '2024Q1'"
    [(overall,)] = query(
        home, f"select filed_change from auto_summary where {filed} and line = 'all' and coverage = 'all'"
    )
    assert cells(page, "#earlier-revisions", "2024Q1") == ["2024Q1", "=1+1", "2025-07-01", *[change(overall)] * 2]
    factors = query(
        home,
        "select arg_max(development_factor, year_ending) from auto_projected_losses where review = 'auto_records' "
        "and (line, coverage) = ('trucks', 'bodily_injury') group by quarter order by quarter desc",
    )
    assert cells(page, "#trends-and-factors", "Trucks, bodily injury")[-2:] == [number(x, 3) for (x,) in factors]


def test_on_paper_each_page_has_its_number_and_a_continued_table_its_headings(report):
    if not shutil.which("pdftotext"):
        missing("Poppler is not installed")
    page = report("package_records")
    page.emulate_media(media="print")
    printed = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=page.pdf(prefer_css_page_size=True), capture_output=True
    )
    pages = printed.stdout.decode().split("\f")[:-1]
    assert "Contents" in pages[0]
    for number_of_page, text in enumerate(pages, 1):
        assert f"Page {number_of_page} of {len(pages)}" in text
        assert "</style><b>Smith & Co</b>" in text
    continued = [text for text in pages if "Exhibit 4: Cell experience" in text and "General liability" in text]
    assert len(continued) >= 3  # Its totals, and then its cells on more than one page.
    assert all("Occurrences" in text for text in continued)


def test_each_result_table_has_a_place_in_the_report_for_the_ui_to_link_to(report, reviewed):
    places = set()
    for review in (AUTO.name, INDICATION.name, "auto_records", "package_records", "write_records"):
        places |= set(report(review).evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)"))
    tables = query(Home(reviewed / "home"), "select unnest(result_tables) from warehouse_format")
    on_the_first_screen = {"auto_summary", "package_summary", "rate_summary", "runs", "bridges"}
    assert {name for (name,) in tables} - places == on_the_first_screen


def test_on_paper_no_page_starts_among_rows_that_have_lost_their_title_or_band(report):
    page = report("auto_records")
    page.emulate_media(media="print")
    found = page.evaluate("""() => ({
        untitled: document.querySelectorAll('.table:not(.short) table:not(:has(.continued))').length,
        bands: [...document.querySelectorAll('.banded')].map(body => [
            body.rows.length, body.rows[0].classList.contains('band'), getComputedStyle(body).breakInside,
        ]),
    })""")
    assert found["untitled"] == 0
    assert {(rows <= 21, has_heading, breaks) for rows, has_heading, breaks in found["bands"]} == {
        (True, True, "avoid")
    }
    assert any(text.startswith("Exhibit 1.") for text in texts(page, ".continued th"))


def test_a_long_band_repeats_its_heading():
    drawn = "".join(_bodies([("<zone>", "<tr></tr>")] * 41, 3))
    assert re.findall(r'class="(band[ a-z]*)"><th colspan="3">(.*?)<', drawn) == [
        ("band", "&lt;zone&gt;"),
        *[("band again", "&lt;zone&gt;, continued")] * 2,
    ]
    assert drawn.count("<tr></tr>") == 41
