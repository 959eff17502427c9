"""One home that holds the samples and reviews that use everything the samples do not."""

import shutil
from datetime import date

import pytest

from awkward_indications import awkward_classes, awkward_indication, rate_alone
from losscost._base.paths import Home
from losscost._kinds.samples import write_book
from losscost._warehouse.locks import set_lock
from losscost._warehouse.read import open_warehouse, stored_runs
from processes import OFFLINE
from support import (
    AUTO,
    INDICATION,
    PACKAGE,
    add_settings,
    copy_review,
    despite_stops,
    edit_rows,
    keep_rows,
    missing,
    read_rows,
    replace_text,
    run,
    select,
    write_rows,
)
from tiny_plans import write_records

TERRITORY_COLUMNS = {"territory_experience": "territory", "present_loss_costs": "territory", "relativities": "level"}
FILING = """
    [filing]
    company = '"; } </style><b>Smith & Co</b>'
    filing_number = "=1+1"
    actuary = "<i>The actuary</i>"
"""


def awkward_auto(folder):
    """Unrounded, with every option, the method's edge cases, and text that looks like code."""
    replace_text(folder / "review.toml", 'rounding = "filing"', 'rounding = "none"')
    replace_text(folder / "review.toml", "effective_date = 2021-01-01", "effective_date = 2021-02-15")
    replace_text(folder / "review.toml", 'title = "', 'title = "</title><i>A & B</i> {{ 7 * 7 }} ')
    add_settings(folder, FILING)
    for name, column in TERRITORY_COLUMNS.items():
        edit_rows(
            folder / f"{name}.csv",
            lambda row, at=column: {at: {"103": "007", "104": "$1 <b>[x]/$2"}.get(row[at], row[at])},
        )
    edit_rows(folder / "territory_experience.csv", lambda row: row["territory"] == "105" and {"earned_car_years": ""})
    present = read_rows(folder / "present_loss_costs.csv")
    write_rows(folder / "present_loss_costs.csv", [*present, present[0] | {"rating_class": "<25", "loss_cost": 412.5}])
    keep_rows(
        folder / "statewide_experience.csv", lambda row: row["line"] != "garagekeepers" or row["year_ending"] > "2017"
    )
    excluded = {"line": "trucks", "coverage": "bodily_injury", "scope": "state", "year_ending": "2017-06-30"}
    write_rows(folder / "link_ratio_exclusions.csv", [excluded | {"age_months": 15, "reason": "<b>bold</b>"}])
    select(folder, "territory_change_maximum", 0.15, line="trucks", coverage="liability")
    select(folder, "loss_cost_multiplier", 1.45)
    select(folder, "credibility_step", 0, line="private_passenger")
    select(folder, "link_ratios_volume_weighted", 1, coverage="property_damage")
    select(folder, "selected_factor_27", 1.15, line="trucks", coverage="bodily_injury")
    select(folder, "tail_factor", 1.004, coverage="bodily_injury")
    select(folder, "lae_factor", 1.2, line="auto_dealers")
    select(folder, "filed_change", 0.15, line="auto_dealers", coverage="otc")
    reasons = {"filed_change": "=SUM(A1:A9)", "selected_factor_27": "<b>bold</b>", "tail_factor": "http://example.com/"}
    edit_rows(folder / "selections.csv", lambda row: {"reason": reasons.get(row["name"], row["reason"])})


def many_territories(folder):
    """504 of them, whose whole-dollar loss costs give plenty of ties. One trend is itself a tie: 1.0115 - 1."""

    def copies(row, column):
        for copy in range(63):
            scaled = {
                name: round(float(row[name]) * (0.7 + copy / 100))
                for name in ("loss_cost", "experience_loss_cost")
                if name in row
            }
            yield row | scaled | {column: f"{row[column]}-{copy}"}

    territories = {row["territory"] for row in read_rows(folder / "territory_experience.csv")}
    for name, column in TERRITORY_COLUMNS.items():
        rows = read_rows(folder / f"{name}.csv")
        write_rows(
            folder / f"{name}.csv",
            [new for row in rows for new in (copies(row, column) if row[column] in territories else [row])],
        )
    for line, trend in {"trucks": 0.0115, "private_passenger": 0.0005, "auto_dealers": -0.0035}.items():
        select(folder, "severity_trend", trend, line=line, coverage="otc")


def bare_auto(folder):
    """One pair, and none of the optional inputs."""
    for name in ("lae_experience", "trend_points", "territory_experience", "present_loss_costs", "relativities"):
        (folder / f"{name}.csv").unlink()
    for name in ("statewide_experience", "reported_losses", "triangles"):
        keep_rows(folder / f"{name}.csv", lambda row: (row["line"], row["coverage"]) == ("trucks", "collision"))


def awkward_package(folder):
    replace_text(folder / "review.toml", 'rounding = "filing"', 'rounding = "none"')
    labels = {
        "31": "$5 to $10 [a/b]: '*?' and far too long for the name of a sheet",
        "32": "=SUM(A1:A9)",
        "33": "<b>bold</b>",
    }
    edit_rows(folder / "types_of_policy.csv", lambda row: {"label": labels.get(row["type_of_policy"], row["label"])})
    edit_rows(folder / "class_groups.csv", lambda row: row["class_group"] == "01" and {"label": "<25"})
    for name, column in {
        "types_of_policy": "type_of_policy",
        "implicit_factors": "type_of_policy",
        "experience": "type_of_policy",
        "given_relativities": "level",
    }.items():
        edit_rows(folder / f"{name}.csv", lambda row, at=column: row[at] == "31" and {at: "007"})
    edit_rows(
        folder / "implicit_factors.csv", lambda row: row["coverage"] == "basic_group_2" and {"aggregate_loss_costs": ""}
    )
    select(folder, "ipmf_maximum", 1.3, coverage="special_causes")


WHAT_IFS = {
    INDICATION: [
        {"name": "severity_trend", "coverage": "Liability", "key": "", "value": 0.08},
        {"name": "loss_trend", "coverage": "Collision", "key": "", "value": 0.02},
        {"name": "projected_severity_trend", "coverage": "Collision", "key": "", "value": None},
        {"name": "projected_premium_trend", "coverage": "", "key": "", "value": 0.03},
        {"name": "selected_factor_12", "coverage": "Liability", "key": "paid", "value": 1.9},
        {"name": "expense_ratio", "coverage": "", "key": "general", "value": 0.1},
        {"name": "credibility", "coverage": "Collision", "key": "", "value": 0.6},
    ],
    AUTO: [
        {"name": "severity_trend", "line": "trucks", "coverage": "bodily_injury", "value": 0.044},
        {"name": "severity_trend", "line": "trucks", "coverage": "collision", "value": 0.055},
        {"name": "frequency_trend", "line": "private_passenger", "coverage": "", "value": -0.0125},
        {"name": "ocn_trend", "line": "garagekeepers", "coverage": "", "value": 0.01},
        {"name": "ocn_trend", "line": "trucks", "coverage": "otc", "value": None},
        {"name": "lae_factor", "line": "", "coverage": "otc", "value": 1.12},
        {"name": "selected_factor_15", "line": "trucks", "coverage": "property_damage", "value": 1.1},
        {"name": "filed_change", "line": "auto_dealers", "coverage": "otc", "value": 0.2},
    ],
    PACKAGE: [
        {"name": "differential", "coverage": "products", "key": "34", "value": 1.2},
        {"name": "selected_ipmf", "coverage": "inland_marine", "key": "33", "value": 0.95},
    ],
}


@pytest.fixture(scope="session")
def reviewed(once, colorado):
    """The folder that holds the reviews, the what-ifs and their `home`. Read it, and leave it as it is."""

    def fill(folder):
        home = Home(shutil.copytree(colorado.root, folder / "home"))
        run(home, INDICATION)
        for sample, rows in WHAT_IFS.items():
            write_rows(folder / sample.name / "edited.csv", rows)
            run(home, sample, what_if=folder / sample.name / "edited.csv")
        for edit in (awkward_auto, many_territories, bare_auto, awkward_package):
            review = copy_review(PACKAGE if edit is awkward_package else AUTO, folder, edit.__name__)
            edit(review)
            run(home, review)
        for write in (awkward_indication, rate_alone, awkward_classes, write_records):
            write(folder / write.__name__)
            run(home, folder / write.__name__)
        for kind, quarters in {"auto": ("2024Q1", "2024Q2"), "package": ("2024Q2",)}.items():
            (folder / f"{kind}_records").mkdir()
            write_book(folder / f"{kind}_records", f"commercial_{kind}", 20_000, date(2024, 6, 30))
            add_settings(folder / f"{kind}_records", FILING)
            for quarter in quarters:
                set_lock(home, run(home, folder / f"{kind}_records", quarter=quarter), locked=True)

    with despite_stops():
        return once("exhibits", fill)


@pytest.fixture(scope="session")
def exhibits_of(reviewed):
    """The folder of a review's newest exhibits."""
    home = Home(reviewed / "home")

    def folder(review, scenario="base"):
        with open_warehouse(home) as warehouse:
            return home.exhibits_of(max(key for key in stored_runs(warehouse, review) if key.scenario == scenario))

    return folder


@pytest.fixture(scope="module")
def browser_page():
    """Its `requested` lists all that it has asked for."""
    from playwright.sync_api import sync_playwright

    if not shutil.which("chromium"):
        missing("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        page = browser.new_page()
        page.requested = []
        page.on("request", lambda request: page.requested.append(request.url))
        # The page's own policy would block a request, and say so here.
        page.on("console", lambda message: page.requested.append(message.text))
        yield page
        browser.close()
