"""Ordinary shapes give the figures of their clean twins, as they are or by a recipe that is taken from the manual."""

import re

import openpyxl
import pytest
from intake.reading import load, refusal, warnings, write, write_auto_book

from losscost._base.database import connect
from losscost._base.paths import ROOT
from losscost._intake.load import Memory, load_review
from losscost._kinds import INPUTS
from support import (
    accept_all,
    add_key,
    add_settings,
    copy_review,
    edit_rows,
    evaluated,
    read_rows,
    replace_text,
    run,
    value,
    write_rows,
)
from tiny_indications import write_review

FAULTS = ROOT / "tests" / "faults"
MANUAL = (ROOT / "docs" / "bringing-your-data.md").read_text(encoding="utf-8")
RECIPES = {
    heading.lower().replace(" ", "-"): settings
    for heading, settings in re.findall(r"^### (.*?)\n.*?```toml\n(.*?)```", MANUAL, re.DOTALL | re.MULTILINE)
}
UNPIVOT = "unpivot-a-column-for-each-coverage"
# The change in percent. A class plan alone has none.
SAME = {
    **{"fiscal-year-labels": 3.3, "policy-rows-by-year": -6.7, "level-in-exponent-form": None},
    **{"latest-diagonal-mid-year": 6.8, "sheet-per-basis": 4.3, "factors-under-triangle": 4.3, "ods-workbook": 0.8},
    **{"triangle-paid-and-case": 4.3, "one-file-two-tables": 4.3},
}
# The recipe, the words to change in it for this file, and the change.
BY_RECIPE = {
    "shapes/premium-column-per-coverage": (UNPIVOT, {}, -5.4),
    "shapes/factor-column-per-coverage": (UNPIVOT, {"premiums": "rating_factors", "written_premium": "factor"}, None),
    "shapes/trend-series-in-columns": (
        UNPIVOT,
        {"premiums": "trend_points", "liability, collision": "frequency, severity", "coverage": "measure"}
        | {"written_premium": "value"},
        4.3,
    ),
    "shapes/loss-run-date-in-file-name": ("take-a-date-from-the-file-name", {}, -5.4),
    "shapes/catastrophe-event-number": ("make-a-flag-of-a-code", {}, -7.0),
    "shapes/policy-dates-year-month": ("give-a-month-its-day", {}, -5.4),
    "whole/policy-versions-restate-premium": ("keep-the-last-version", {}, -5.4),
    "whole/one-amount-with-type": ("route-amounts-by-their-type", {"Reserve change": "Reserve"}, -6.8),
    "whole/payments-with-case-balance": (
        "difference-a-balance",
        {" indemnity_paid,": " payment as indemnity_paid,", "(reserve)": '("case")'},
        -5.4,
    ),
}


def figures(found):
    """The indicated change in percent, the classes, their factors and what is open."""
    change = [round(100 * each, 1) for (each,) in found.rows("select indicated_change from rate_summary")]
    classes = found.rows("select coverage, levels::varchar, earned_exposure, losses from rate_class_experience")
    return (change or [None])[0], sorted(classes), sorted(found.rows("from raw.rating_factors")), found.open


def said_of(folder):
    try:
        return "\n".join(evaluated(folder).warnings.values())
    except Exception as error:
        return str(error)


def with_recipe(folder, name, changes=None):
    """In place of any settings that the table has."""
    settings, path = RECIPES[name], folder / "review.toml"
    for old, new in (changes or {}).items():
        settings = settings.replace(old, new)
    write(path, path.read_text("utf-8").partition(settings.splitlines()[0])[0] + f"\n{settings}")
    return folder


def raw(folder, sql):
    return load(folder)[0].sql(sql).fetchall()


@pytest.fixture
def book(tmp_path):
    return copy_review(FAULTS / "shapes/policy-dates-year-month/clean", tmp_path)


@pytest.mark.parametrize("case", SAME)
def test_a_shape_is_read_as_it_is(case):
    sent, clean = (figures(evaluated(FAULTS / "shapes" / case / each)) for each in ("as_sent", "clean"))
    assert (sent, sent[0]) == (clean, SAME[case])


@pytest.mark.parametrize("case", BY_RECIPE)
def test_the_message_points_to_the_recipe_that_reads_it(tmp_path, case):
    name, changes, right = BY_RECIPE[case]
    folder = copy_review(FAULTS / case / "as_sent", tmp_path)
    assert f"docs/bringing-your-data.md#{name}." in said_of(folder)
    sent, clean = figures(evaluated(with_recipe(folder, name, changes))), figures(evaluated(FAULTS / case / "clean"))
    assert (sent, sent[0]) == (clean, right)


@pytest.mark.parametrize("case", ["whole/policy-versions-restate-premium", "shapes/premium-column-per-coverage"])
def test_a_query_that_changes_the_number_of_records_is_published(home, tmp_path, case):
    name, changes, right = BY_RECIPE[case]
    folder = accept_all(home, with_recipe(copy_review(FAULTS / case / "as_sent", tmp_path, "book"), name, changes))
    run(home, folder)
    assert round(100 * value(home, "select indicated_change from rate_summary"), 1) == right
    assert "is read through a query" in (home.exhibits / "book/2025Q4/base/report.html").read_text("utf-8")


def test_a_later_row_of_a_cancelled_term_needs_the_date_too(book):
    rows = read_rows(book / "records/premiums.csv")
    change = rows[0] | {"start_date": "2021-02-01", "written_premium": 100}
    write_rows(book / "records/premiums.csv", [rows[0] | {"cancel_date": "2021-03-15"}, change, *rows[1:]])
    assert "[doubtful_cancellation: premiums]" in warnings(book)


def test_columns_are_added_and_subtracted(tmp_path):
    folder = copy_review(FAULTS / "whole/loss-run-column-per-benefit/as_sent", tmp_path)
    assert "#add-or-subtract-columns." in said_of(folder)
    rows = read_rows(folder / "records/loss_runs.csv")
    for row in rows:
        row["indemnity_paid"] = row.pop("indemnity_paid_to_date")
        parts = row.pop("medical_reserve"), row.pop("indemnity_reserve"), row["medical_paid"], row["indemnity_paid"]
        row["Incurred"] = f"${sum(map(float, parts)):,.2f}"
    write_rows(folder / "records/loss_runs.csv", rows)
    assert figures(evaluated(with_recipe(folder, "add-or-subtract-columns")))[0] == -5.4


def test_a_currency_is_converted(book):
    rows = read_rows(book / "records/premiums.csv")
    for number, row in enumerate(rows):
        row["currency"] = "CAD" if number % 2 else "USD"
        row["written_premium"] = float(row["written_premium"]) / (0.75 if number % 2 else 1)
    write_rows(book / "records/premiums.csv", rows)
    assert "#convert-a-currency." in said_of(book)
    replace_text(book / "records/premiums.csv", "written_premium", "premium")
    assert figures(evaluated(with_recipe(book, "convert-a-currency")))[0] == -5.4
    replace_text(book / "records/premiums.csv", "CAD", "EUR")
    assert "column written_premium: it is empty" in refusal(book)


def test_two_variables_are_crossed(tmp_path):
    folder = tmp_path / "plan"
    write(
        folder / "review.toml", 'kind = "rate_indication"\nevaluation_date = 2025-12-31\neffective_date = 2026-07-01\n'
    )
    write(folder / "rating_factors.csv", "variable,level,factor\nage_and_use,18-24 work,1.5\nage_and_use,25+ work,1\n")
    write(
        folder / "class_experience.csv", "age,use,earned_exposure,losses,claims\n18-24,work,1,900,1\n25+,work,2,700,1\n"
    )
    assert "#cross-two-variables." in refusal(folder)
    found = raw(with_recipe(folder, "cross-two-variables"), "select level_1::varchar, losses from raw.class_experience")
    assert found == [("18-24 work", 900), ("25+ work", 700)]


def test_every_recipe_is_run_and_every_pointer_has_its_recipe():
    others = {"add-or-subtract-columns", "convert-a-currency", "cross-two-variables"}
    assert {name for name, *_ in BY_RECIPE.values()} | others == set(RECIPES)
    source = "".join(
        path.read_text("utf-8") for end in ("py", "toml") for path in (ROOT / "losscost").rglob(f"*.{end}")
    )
    pointers = re.findall(r"recipe\(['\"]([\w ]+)", source) + re.findall(r"your-data.md#([\w-]+)", source)
    assert {each.replace(" ", "-") for each in pointers} == set(RECIPES)


def test_the_line_for_an_empty_level_mends_it(tmp_path):
    case = FAULTS / "shapes/level-left-empty"
    folder = copy_review(case / "as_sent", tmp_path)
    heading, line = re.search(r"add under (\[.*?\]): (.*)", refusal(folder)).groups()
    add_settings(folder, f"{heading}\n{line.replace('...', 'unknown')}")
    assert figures(evaluated(folder)) == figures(evaluated(case / "clean"))


def test_an_exponent_that_fits_two_levels_is_refused(tmp_path):
    folder = copy_review(FAULTS / "shapes/level-in-exponent-form/as_sent", tmp_path)
    replace_text(folder / "rating_factors.csv", "deductible,5000,", "deductible,100400,1.3\ndeductible,5000,")
    assert "'1.00E+05' is not in rating_factors.csv" in refusal(folder)


def test_a_fiscal_year_needs_its_month(tmp_path):
    folder = copy_review(FAULTS / "shapes/fiscal-year-labels/as_sent", tmp_path)
    replace_text(folder / "review.toml", "year_end_month = 6", "")
    assert "'2020/2021' is not a date" in refusal(folder)
    assert "If it is a fiscal year, set year_end_month" in refusal(folder)


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        (["7/1/2022", "7/1/2024"], ["2022-07-01", "2024-07-01"]),
        (["1/7/2022", "1/1/2023", "1/10/2024"], ["2022-07-01", "2023-01-01", "2024-10-01"]),
        (["7/1/2022", "1/7/2024"], None),
        (["7/2/2022", "7/1/2024"], None),
    ],
)
def test_rates_change_on_the_first_of_a_month(tmp_path, cells, days):
    rows = "".join(f"{cell},0.0{number}\n" for number, cell in enumerate(cells, 1))
    folder = write_review(tmp_path / "review")
    write(folder / "rate_changes.csv", f"effective_date,change\n{rows}")
    if days:
        assert raw(folder, "select list(effective_date::varchar) from raw.rate_changes") == [(days,)]
        add_key(folder, 'date_order = "day_first"')
        assert raw(folder, "select day(min(effective_date)) from raw.rate_changes") == [(int(cells[0][0]),)]
    else:
        assert "no row tells which" in refusal(folder)


@pytest.mark.parametrize(
    ("below", "is_read"),
    [
        ("\nAge to age,12-24,24-36,\n2022,1.25,1.1,\n2023,1.2,,\n3-year average,1.225,1.1,\nTail,,,1", True),
        ("Total,1200,980,550\nSelected,1.2,1.1,1", True),
        ("Prior,900,950,990", False),
        ("Selected,1.2,1.1,1\n2025,4,,", False),
    ],
)
def test_only_factors_are_left_out_under_a_triangle(tmp_path, below, is_read):
    folder = write_review(tmp_path / "review")
    write(folder / "triangles.csv", f"year_ending,12,24,36\n2022,400,500,550\n2023,400,480,\n2024,400,,\n{below}\n")
    if is_read:
        assert raw(folder, "select count(*), sum(losses) from raw.triangles") == [(6, 2730)]
        assert "triangles.csv, the factors under its triangle" in load(folder)[1].unused
    else:
        assert "is not a date" in refusal(folder)


def test_sheets_of_counts_are_not_taken_for_losses(tmp_path):
    folder = copy_review(FAULTS / "shapes/sheet-per-basis/as_sent", tmp_path)
    book = openpyxl.load_workbook(folder / "triangles.xlsx")
    book["Reported"].title = "Reported counts"
    book.save(folder / "triangles.xlsx")
    assert "it repeats triangles.xlsx" in refusal(folder)


def test_a_warm_reading_moves_the_latest_diagonal_again(tmp_path):
    folder = copy_review(FAULTS / "shapes/latest-diagonal-mid-year/as_sent", tmp_path)
    connection, memory = connect(), Memory()
    for _ in range(2):
        load_review(folder, INPUTS, connection, memory=memory)
        assert connection.sql("select count(*), sum(reported_losses) from raw.losses").fetchall() == [(5, 7_107_000)]


@pytest.mark.parametrize(
    ("row", "said"),
    [("2022,12,5,,", "must both be filled in"), ("2022,12,5,4,20", "with paid_losses, it is not reported_losses")],
)
def test_case_reserves_that_do_not_add_up(tmp_path, row, said):
    folder = write_review(tmp_path / "review")
    write(folder / "triangles.csv", f"year_ending,age_months,paid_losses,case_reserves,reported_losses\n{row}\n")
    assert re.search(f"triangles.csv, row 2, column case_reserves: .*{said}", refusal(folder))


def test_incurred_stands_for_a_reserve(tmp_path):
    case = FAULTS / "whole/loss-run-paid-and-incurred"
    folder, path = copy_review(case / "as_sent", tmp_path), "records/loss_runs.csv"
    write(folder / "review.toml", (case / "clean/review.toml").read_text("utf-8"))
    replace_text(folder / path, "paid,incurred", "indemnity_paid_to_date,indemnity_incurred")
    assert figures(evaluated(folder)) == figures(evaluated(case / "clean"))
    edit_rows(folder / path, lambda row: {"expense_paid_to_date": 1, "expense_incurred": 3})
    first = "select expense_paid, expense_reserve_change from raw.claim_transactions limit 1"
    assert raw(folder, first) == [(1, 2)]
    edit_rows(folder / path, lambda row: {"indemnity_recovered_to_date": 100})
    edit_rows(folder / path, lambda row: {"indemnity_incurred": float(row["indemnity_paid_to_date"]) - 100})
    assert "which would be taken off twice" in warnings(folder)
    edit_rows(folder / path, lambda row: {"indemnity_incurred": ""})
    assert "row 2, column indemnity_incurred: it is empty" in refusal(folder)


def test_a_cancel_date_ends_cover_and_keeps_its_share_of_the_premium(book):
    days = iter(["2021-03-15", "2022-01-01", "2024-01-01"])
    edit_rows(book / "records/premiums.csv", lambda row: {"cancel_date": next(days, "")})
    assert raw(book, "select end_date::varchar, written_premium from raw.premiums limit 3") == [
        *(("2021-03-14", 1800), ("2022-01-01", 0), ("2023-12-31", 9548))
    ]
    assert "doubtful_cancellation" not in evaluated(book).open
    edit_rows(
        book / "records/premiums.csv", lambda row: {"written_premium": 1800} if "-03-" in row["cancel_date"] else {}
    )
    assert "its refund seems to have been taken off already" in warnings(book)
    replace_text(book / "records/premiums.csv", "2021-03-15", "2020-03-15")
    assert "row 2, column cancel_date: 2020-03-15 is before the row's first day" in refusal(book)


def test_a_cancel_date_ends_exposure(tmp_path):
    folder, days = write_auto_book(tmp_path / "auto"), iter(["", "2018-07-01", "2019-01-01"])
    edit_rows(folder / "records/exposures.csv", lambda row: {"cancel_date": next(days)})
    assert raw(folder, "select end_date::varchar, vehicles from raw.exposures") == [
        *(("2019-09-30", 2), ("2018-07-01", 0), ("2018-12-31", 1.5))
    ]
