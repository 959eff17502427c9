"""Other people's data and answers, through the product's own models."""

import csv
import gzip
import math
from datetime import date, timedelta

import pandas as pd
import pytest
from tiny_books import exposure, keyed, paid, premium, write_tiny_book

from support import built, outside, read_rows, replace_text, select, write_rows

# Years, ratios trimmed from each end, and whether it is volume-weighted.
AVERAGES = {
    "volume_all": (99, 0, 1),
    "volume_5": (5, 0, 1),
    "volume_3": (3, 0, 1),
    "simple_all": (99, 0, 0),
    "simple_5": (5, 0, 0),
    "simple_5_ex_hi_lo": (5, 1, 0),
}


def unrounded(folder):
    replace_text(folder / "review.toml", 'rounding = "filing"', 'rounding = "none"')
    return folder


def our_averages(auto, cells):
    """`cells` has triangle, accident_year, age_months and losses. Each average runs as a coverage of its own."""

    def prepare(connection):
        connection.register("cells", cells).execute("delete from raw.triangles; delete from raw.selections")
        connection.execute("update raw.review set evaluation_date = '2019-12-31'")
        for average, rules in AVERAGES.items():
            connection.execute(f"""
                insert into raw.triangles by name
                select triangle as line, '{average}' as coverage, 'state' as scope, age_months, losses,
                    make_date(accident_year, 12, 31) as year_ending
                from cells
            """)
            names = (
                "link_ratio_years",
                "link_ratios_trimmed",
                "link_ratios_volume_weighted",
                "ultimate_age_months",
                "tail_factor",
            )
            connection.executemany(
                "insert into raw.selections (name, line, coverage, key, value, reason) values (?, '', ?, '', ?, '')",
                [(name, average, value) for name, value in zip(names, (*rules, 240, 1), strict=True)],
            )

    with built(unrounded(auto), "auto_development_factors", prepare=prepare) as build:
        return keyed(build, "select line, coverage, age_months, state_average from auto_development_factors")


def starting_values(cells, triangle, age):
    values = cells[cells["triangle"] == triangle].pivot(index="accident_year", columns="age_months", values="losses")
    return values[[age, age + 12]].dropna()[age]


def compare_averages(ours, cells, expected):
    """The counts of averages that agree, and of those that step 4 works out differently on purpose."""
    agreed = on_purpose = 0
    for row in expected.itertuples():
        theirs = row.r_chainladder if row.has_zero_cell else row.chainladder
        if pd.isna(theirs):
            continue
        if ours[row.triangle, row.average, row.from_age] == pytest.approx(theirs, rel=1e-8):
            agreed += 1
            continue
        years, trimmed, volume_weighted = AVERAGES[row.average]
        starts = starting_values(cells, row.triangle, row.from_age).tail(years)
        has_negative_start = starts.sum() < 0 if volume_weighted else (starts < 0).any()
        assert has_negative_start or (trimmed and len(starts) == 3), row
        on_purpose += 1
    return agreed, on_purpose


def test_textbook_triangles(auto):
    source = outside("triangles-textbook")
    cells = pd.read_csv(source / "triangles.csv").rename(columns={"cumulative_loss": "losses"})
    expected = pd.read_csv(source / "expected_factors.csv").assign(has_zero_cell=False)
    assert compare_averages(our_averages(auto, cells), cells, expected) == (171, 3)


def test_commercial_auto_triangles_with_zeros_and_negatives(auto):
    def named(frame):
        return frame.assign(triangle=frame["group_code"].astype(str) + " " + frame["measure"])

    source = outside("triangles-cas-commercial-auto")
    wide = pd.read_csv(source / "triangles.csv")
    cells = named(wide.melt(["group_code", "accident_year", "age_months"], ["paid", "incurred"], "measure", "losses"))
    expected = named(pd.read_csv(source / "expected_factors.csv"))
    agreed, on_purpose = compare_averages(our_averages(auto, cells), cells, expected)
    assert (agreed, on_purpose) == (707, 49)


@pytest.mark.parametrize(
    ("basis", "start", "quarter"), [("calendar", "1994-01-01", "1998Q4"), ("july_june", "1993-07-01", "1998Q2")]
)
def test_australian_claims_make_the_same_triangles(tmp_path, basis, start, quarter):
    source = outside("records-australia-bi-claims")
    with gzip.open(source / "claims.csv.gz", "rt") as file:
        transactions = [
            paid(row["accident_month"], row["settled_amount"])[0] | {"transaction_date": row["settlement_month"]}
            for row in csv.DictReader(file)
        ]
    settings = f"reporting_lag_months = 0\nhistory_start_date = {start}"
    folder = write_tiny_book(
        tmp_path / "book",
        settings=settings,
        exposures=[exposure("1989-01-01", "1999-12-31")],
        claim_transactions=transactions,
    )
    select(folder, "basic_limit", 10_000_000, coverage="liability")
    with built(folder, "auto_triangles", quarter=quarter) as build:
        ours = keyed(
            build,
            "select (year_ending + 1 - interval 1 year)::date, age_months, losses from auto_triangles "
            "where coverage = 'bodily_injury'",
        )
    theirs = {
        (row["origin_start"], int(row["age_months"])): float(row["cumulative_settled_amount"])
        for row in read_rows(source / "expected_triangles.csv")
        if row["year_basis"] == basis
    }
    assert len(theirs) == 15
    assert ours == pytest.approx(theirs, abs=0.0051)


def test_hachemeisters_variances_and_the_cell_credibility_that_follows(package):
    source = outside("credibility-hachemeister")
    weights = {"basic_group_1": lambda row: 1, "special_causes": lambda row: int(row["claim_count"])}
    cells = [
        {"coverage": coverage, "type_of_policy": "10", "class_group": row["state"], "territory": ""}
        | {"year_ending": f"{2001 + int(row['quarter'])}-12-31", "loss_costs": weight(row)}
        | {"losses": weight(row) * float(row["average_claim"]), "occurrences": 1}
        for coverage, weight in weights.items()
        for row in read_rows(source / "experience.csv")
    ]
    # Cells that differ less than their years do have an infinite K.
    cells += [
        cells[0]
        | {"coverage": "products", "class_group": group, "year_ending": f"{year}-12-31", "losses": losses + group / 100}
        for group in range(1, 5)
        for year, losses in ((2012, 0.5), (2013, 1.5))
    ]
    for replaced in ("experience", "given_relativities", "class_groups"):
        (unrounded(package) if replaced == "experience" else package).joinpath(f"{replaced}.csv").unlink()
    write_rows(package / "yearly_experience.csv", cells)
    select(package, "estimate_cell_credibility", 1)
    select(package, "cell_credibility_constant", None, coverage="special_causes", key="monoline")
    with built(package, "int_package_cells_weighted") as build:
        ours = keyed(build, "select coverage, [within_variance, between_variance, k] from package_cell_credibility")
        credibility = keyed(build, "select coverage, class_group, cell_credibility from int_package_cells_weighted")

    theirs = {row["model"]: row for row in read_rows(source / "expected_structure.csv")}
    for coverage, model in (("basic_group_1", "buhlmann"), ("special_causes", "buhlmann_straub")):
        expected = [float(theirs[model][name]) for name in ("within_variance", "between_variance", "k")]
        assert ours[coverage] == pytest.approx(expected, rel=1e-8)
    for row in read_rows(source / "expected_states.csv"):
        if row["model"] == "buhlmann_straub":
            assert credibility["special_causes", row["state"]] == pytest.approx(0.4 * float(row["credibility"]) + 0.6)
    assert (ours["products"][2], credibility["products", "1"]) == (None, 3 / 4)


def test_hachemeisters_unweighted_trends(auto):
    source = outside("trend-hachemeister")
    series = {"line": "trucks", "coverage": "otc", "measure": "severity", "scope": "state"}
    write_rows(
        auto / "trend_points.csv",
        [
            series
            | {"deductible": row["state"], "value": row["average_claim"]}
            | {"period_ending": (pd.Timestamp(row["quarter_start"]) + pd.offsets.QuarterEnd()).date()}
            for row in read_rows(source / "series.csv")
        ],
    )
    for position, points in enumerate((12, 8, 4), 1):
        select(auto, f"severity_fit_points_{position}", points, coverage="otc")
    select(auto, "severity_trend", 0.05)
    with built(unrounded(auto), "auto_trend_fits") as build:
        ours = keyed(
            build, "select deductible::varchar, points::varchar, [annual_change, r_squared] from auto_trend_fits"
        )
    theirs = {
        (row["state"], row["points"]): pytest.approx([float(row["annual_trend"]), float(row["r_squared"])], rel=1e-7)
        for row in read_rows(source / "expected_trends.csv")
        if row["weights"] == "none" and row["state"] != "all"
    }
    assert len(theirs) == 15
    assert ours == theirs


def test_evenly_written_policies_give_the_parallelograms_factors(tmp_path):
    source = outside("onlevel-parallelogram")
    expected = read_rows(source / "expected_factors.csv")
    books = dict.fromkeys((row["history"], int(row["term_months"])) for row in expected)
    pairs = [
        {"line": line, "coverage": coverage}
        for line in ("auto_dealers", "garagekeepers")
        for coverage in ("otc", "collision")
    ]
    premiums, changes = [], []
    for (history, term), pair in zip(books, pairs, strict=True):
        own = [row for row in read_rows(source / "rate_changes.csv") if row["history"] == history]
        changes += [pair | {"effective_date": row["effective_date"], "change": row["rate_change"]} for row in own]
        days = round(term * 365.25 / 12)
        for start in (date(2004, 1, 1) + timedelta(days=count) for count in range(12 * 366)):
            level = math.prod(1 + float(row["rate_change"]) for row in own if row["effective_date"] <= str(start))
            premiums.append(premium(start, start + timedelta(days=days - 1), 1000 * level, **pair))
    folder = write_tiny_book(
        tmp_path / "book",
        settings="reporting_lag_months = 0",
        premiums=premiums,
        loss_cost_changes=changes,
        claim_transactions=paid("2010-01-01", 1, **pairs[0]),
    )
    with built(folder, "record_earned_premiums", quarter="2015Q4") as build:
        ours = keyed(
            build,
            "select line, coverage, year(year_ending), on_level_loss_costs / earned_premium "
            "from record_earned_premiums",
        )
    sizes = [(row["history"], float(row["rate_change"])) for row in read_rows(source / "rate_changes.csv")]
    pair_of = dict(zip(books, pairs, strict=True))
    for row in expected:
        factor = ours[*pair_of[row["history"], int(row["term_months"])].values(), int(row["calendar_year"])]
        # Months are not twelfths of a year: counted in days, a change falls up to two days from its place.
        largest = max(abs(change) for name, change in sizes if name == row["history"])
        assert factor == pytest.approx(float(row["on_level_factor"]), abs=largest * 2 / 365), row
    # By hand: in the middle of 2011, 367 of the 730 policies in force were written since the change of 20%.
    assert ours[*pair_of["one_change", 24].values(), 2011] == pytest.approx(1.2 / (1 + 0.2 * 367 / 730), abs=1e-9)
