"""Dates that are too far from the review's own, in every summed table of every kind."""

from datetime import date

import pytest

from losscost._base.database import connect
from losscost._intake.load import load_review
from losscost._kinds import INPUTS, samples
from support import AUTO, INDICATION, command, copy_review, evaluated, read_rows, write_rows
from tiny_indications import write_review
from tiny_plans import write_records


def add_row(file, column, day):
    """Gives the new row's number."""
    rows = read_rows(file)
    write_rows(file, [*rows, rows[0] | {column: day}])
    return len(rows) + 2


def far_dates(folder):
    found = load_review(folder, INPUTS, connect()).warnings
    return "\n".join(row for each in found if each.name == "far_date" for row in each.rows)


@pytest.mark.parametrize("day", ["9999-12-31", "2052-12-31", "1900-12-31"])
@pytest.mark.parametrize(
    ("sample", "table", "column"),
    [
        (INDICATION, "trend_points", "period_ending"),
        (INDICATION, "rate_changes", "effective_date"),
        *((INDICATION, table, "year_ending") for table in ("experience", "triangles", "expenses", "loss_loads")),
        (AUTO, "trend_points", "period_ending"),
        (AUTO, "triangles", "year_ending"),
    ],
)
def test_a_far_date_is_named_with_its_place(tmp_path, sample, table, column, day):
    folder = copy_review(sample, tmp_path)
    number = add_row(folder / f"{table}.csv", column, day)
    [found] = far_dates(folder).splitlines()
    assert found.startswith(f"{table}.csv, row {number}, column {column}: {day} is ")


def test_it_stops_the_review(tmp_path, home):
    folder = copy_review(INDICATION, tmp_path)
    add_row(folder / "trend_points.csv", "period_ending", "9999-12-31")
    done = command(home, "check", folder)
    assert done.returncode == 1
    assert (
        "trend_points.csv, row 66, column period_ending: 9999-12-31 is more than 3 years" in done.stdout + done.stderr
    )


def test_a_calendar_year_is_a_date_too(auto):
    number = add_row(auto / "lae_experience.csv", "calendar_year", "2108")
    assert far_dates(auto).startswith(f"lae_experience.csv, row {number}, column calendar_year: 2108 is more than")


def test_a_review_of_records_goes_by_its_accidents(tmp_path):
    changes = "effective_date,change\n2024-01-01,0.1\n1924-07-01,0.1\n2042-07-01,0.1"
    folder = write_records(tmp_path / "book", settings={"records_through": None}, rate_changes=changes)
    assert sorted(far_dates(folder).splitlines()) == [
        "rate_changes.csv, row 3, column effective_date: 1924-07-01 is cut off from the review's date, 2024-11-01, by "
        "more than 20 years that have no row.",
        "rate_changes.csv, row 4, column effective_date: 2042-07-01 is more than 3 years after the review's last date, "
        "2024-11-01.",
    ]


def test_a_package_has_the_rule_too(tmp_path):
    folder = tmp_path
    samples.write_book(folder, "commercial_package", 2_000, date(2024, 12, 31))
    assert not far_dates(folder)
    add_row(folder / "records/loss_cost_changes.csv", "effective_date", "1915-01-01")
    assert "column effective_date: 1915-01-01 is cut off" in far_dates(folder)


def test_a_century_of_storms_is_not_far(tmp_path):
    years = "".join(f"\nstorm,{year},10,100" for year in range(1900, 2025, 15))
    folder = write_review(tmp_path / "book", loss_loads=f"load,year_ending,amount,losses{years}")
    assert "far_date" not in evaluated(folder).warnings
