"""Whole reviews of simulated books."""

import math
import shutil
from datetime import date, timedelta

import duckdb
import numpy as np
import pytest
from tiny_books import keyed

from losscost._base.paths import Home
from losscost._kinds.auto import simulate as auto
from losscost._kinds.package import simulate as package
from losscost._kinds.samples import write_book
from support import built, compute, copy_review, query, read_rows, replace_text, results, select, value, write_rows

THROUGH = date(2024, 6, 30)
QUARTER = "2023Q3"
FROM_RECORDS_ONLY = (
    *("auto_earned_exposures", "auto_wind_water_claims", "auto_territory_wind_water"),
    *("package_large_losses", "package_yearly_totals"),
    "package_triangles",
    "package_link_ratios",
    "package_development_factors",
    "package_projection_factors",
)


def simulate(folder, kind, rows):
    folder.mkdir()
    write_book(folder, f"commercial_{kind}", rows, THROUGH)
    replace_text(folder / "review.toml", '\nrounding = "filing"', '\nrounding = "none"')
    return folder


@pytest.fixture(scope="module")
def books(once):
    """A home that holds a past quarter of a small book of each kind, beside the books."""

    def fill(folder):
        for kind in ("auto", "package"):
            compute(Home(folder / "home"), simulate(folder / kind, kind, 3_000), quarter=QUARTER)

    return once("simulated_books", fill)


def test_a_book_is_the_same_each_time_and_has_what_real_books_have(tmp_path):
    first, second = (simulate(tmp_path / name, "auto", 30_000) / "records" for name in ("first", "second"))
    assert all(path.read_bytes() == (second / path.name).read_bytes() for path in first.iterdir())
    [(rows, offsets, years)] = duckdb.sql(
        f"select count(*), count(*) filter (vehicles < 0), count(distinct year(start_date)) "
        f"from '{first}/exposures.csv'"
    ).fetchall()
    assert (rows, offsets > 0, years > 10) == (pytest.approx(30_000, rel=0.02), True, True)
    [(recoveries, storms, open_reserves)] = duckdb.sql(f"""
        select count(*) filter (indemnity_paid < 0), count(*) filter (type_of_loss = 'hail'),
            sum(indemnity_reserve_change)
        from '{first}/claim_transactions.csv'
    """).fetchall()
    assert min(recoveries, storms, open_reserves) > 0


def test_the_smallest_book_is_small(tmp_path):
    assert len(read_rows(simulate(tmp_path / "book", "auto", 1) / "records/claim_transactions.csv")) < 50_000


def test_the_calendar_rolls_with_the_quarter(books):
    dates = (
        "select evaluation_date, latest_year_ending, effective_date, prior_effective_date, records_through from runs"
    )
    expected = (date(2023, 9, 30), date(2023, 6, 30), date(2025, 1, 1), date(2024, 1, 1), THROUGH)
    assert query(Home(books / "home"), dates) == [expected, expected]


@pytest.mark.parametrize(
    ("kind", "dates", "sums"),
    [
        (
            "auto",
            "evaluation_date = 2023-09-30\neffective_date = 2025-01-01\nprior_effective_date = 2024-01-01",
            {
                "statewide_experience": "auto_aggregate_loss_costs",
                "reported_losses": "auto_reported_losses",
                "triangles": "auto_triangles",
                "trend_points": "auto_trend_series",
                "territory_experience": "auto_territory_experience",
            },
        ),
        ("package", "experience_end_date = 2023-09-30", {"yearly_experience": "package_yearly_experience"}),
    ],
)
@pytest.mark.usefixtures("despite_stops")
def test_a_review_from_records_equals_one_from_the_sums_it_published(books, home, tmp_path, kind, dates, sums):
    folder = copy_review(books / kind, tmp_path)
    shutil.rmtree(folder / "records")
    settings = f'kind = "commercial_{kind}"\nstate = "XX"\ntitle = "Sums"\nrounding = "none"\n{dates}\n'
    (folder / "review.toml").write_text(settings, encoding="utf-8")
    with duckdb.connect(shutil.copy(Home(books / "home").warehouse, tmp_path / "copy.duckdb")) as warehouse:
        for name, table in sums.items():
            warehouse.sql(f"select * exclude (review, quarter, scenario) from {table}").to_csv(f"{folder / name}.csv")
    compute(home, folder)
    from_records = results(Home(books / "home"), kind) | {table: [] for table in FROM_RECORDS_ONLY}
    assert from_records[f"{kind}_summary"]
    assert results(home, kind) == from_records


@pytest.mark.usefixtures("despite_stops")
def test_split_records_and_later_transactions_change_nothing(books, home, tmp_path):
    folder = copy_review(books / "auto", tmp_path)
    exposures, transactions = folder / "records/exposures.csv", folder / "records/claim_transactions.csv"
    halves = []
    for row in read_rows(exposures):
        start, end = date.fromisoformat(row["start_date"]), date.fromisoformat(row["end_date"])
        middle = start + (end - start) // 3
        halves += (
            [row | {"end_date": middle}, row | {"start_date": middle + timedelta(days=1)}] if end > start else [row]
        )
    write_rows(exposures, halves[::-1])
    rows = read_rows(transactions)
    later = [
        row | {"transaction_date": "2023-10-01", "indemnity_paid": 250_000}
        for row in rows
        if row["accident_date"] < "2023"
    ]
    write_rows(transactions, later[::7] + rows)
    compute(home, folder, quarter=QUARTER)
    assert results(home, "auto") == results(Home(books / "home"), "auto")
    left_out = "select row_count from record_reconciliation where review = 'auto' and reason = 'after_evaluation_date'"
    assert value(home, left_out) == value(Home(books / "home"), left_out) + len(later[::7])


def share_reported(peril, age_months):
    """The share of an accident year's indemnity and expense that is incurred at an age, from the planted waits."""
    days = (age_months - np.linspace(0, 12, 200)) * 365.25 / 12
    report, settle = peril.report_days, peril.settle_days
    reported = 1 - np.exp(-days / report)
    settled = 1 - (settle * np.exp(-days / settle) - report * np.exp(-days / report)) / (settle - report)
    return np.mean(peril.first_reserve_share * reported + (1 - peril.first_reserve_share) * settled)


def test_a_large_auto_book_gives_back_what_was_planted(tmp_path):
    folder = simulate(tmp_path / "book", "auto", 2_000_000)
    select(folder, "basic_limit", 10_000_000, coverage="liability")
    select(folder, "link_ratios_volume_weighted", 1)
    select(folder, "link_ratios_trimmed", 0)
    select(folder, "link_ratio_years", 10)
    select(folder, "territory_years", 10)
    for part in ("bodily_injury", "property_damage"):
        select(folder, "severity_fit_points_1", 24, coverage=part)
    with built(folder, "int_auto_territories_indexed") as build:
        trends = keyed(build, "select coverage, severity_trend from auto_selected_trends where line = 'trucks'")
        ocn = keyed(
            build,
            "select coverage, annual_change from auto_trend_fits where line = 'trucks' and measure = 'ocn_relativity'",
        )
        factors = keyed(
            build,
            "select coverage, factor_to_ultimate from auto_development_factors "
            "where line = 'trucks' and age_months = 15",
        )
        territories = build.sql(
            "select experience_ratio / statewide_experience_ratio, weight, claims from int_auto_territories_indexed "
            "where line = 'trucks' and coverage = 'collision' order by territory"
        ).fetchall()

    # About three standard errors: 2,500 and 600 claims a year, fitted over six years.
    assert trends["property_damage"] == pytest.approx(auto.PERILS["property_damage"].trend, abs=0.013)
    assert trends["bodily_injury"] == pytest.approx(auto.PERILS["bodily_injury"].trend, abs=0.035)
    assert ocn["collision"] == pytest.approx(0.01, abs=0.001)
    for part, error in (("property_damage", 0.01), ("bodily_injury", 0.04)):
        assert factors[part] == pytest.approx(1 / share_reported(auto.PERILS[part], 15), abs=error)
    average = np.average(auto.TRUE_INDEX, weights=[weight for _, weight, _ in territories])
    for planted, (index, _, claims) in zip(auto.TRUE_INDEX, territories, strict=True):
        assert index == pytest.approx(planted / average, rel=3 * 1.6 / math.sqrt(claims))


def test_a_large_package_book_gives_back_what_was_planted(home, tmp_path):
    folder = simulate(tmp_path / "book", "package", 2_000_000)
    select(folder, "experience_years", 10)
    compute(home, folder)
    coverage = package.COVERAGES["general_liability"]
    levels = """
        select fitted_relativity, occurrences
        from package_relativities join package_experience_totals using (coverage, variable, level)
        where coverage = 'general_liability' and variable = '{}' order by level
    """
    planted = {
        "type_of_policy": np.divide(coverage.true_ipmf, coverage.current_ipmf),
        "class_group": package.CLASS_RELATIVITY,
    }
    for variable, truth in planted.items():
        fitted, occurrences = np.array(query(home, levels.format(variable))).T
        # The standard error of a compound Poisson total whose lognormal claims have a sigma of 1.
        standard_errors = np.sqrt(np.e / occurrences)
        truth = truth / truth.mean()
        assert np.all(np.abs(fitted / fitted.mean() / truth - 1) < 3 * standard_errors)
        assert np.any(np.abs(1 / truth - 1) > 3 * standard_errors), "relativities of 1 would pass too"
