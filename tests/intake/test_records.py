import shutil
from datetime import date

import duckdb
import pytest
from intake.reading import CLAIMS, EXPOSURES, append, load, refusal, warnings, write

from losscost._runs.calendar import run_calendar
from support import AUTO

PREMIUMS = "line,coverage,start_date,end_date,written_premium,policy_effective_date"


def test_rows_that_look_alike_are_kept_and_the_calendar_follows_the_claims(book):
    connection, inputs = load(book)
    assert inputs.warnings == []
    assert [(file.rows, file.totals) for file in inputs.files if file.table == "exposures"] == [(3, {"vehicles": 5})]
    claims = "select occurrence_id, indemnity_reserve_change, class_group, class_factor from raw.claim_transactions"
    assert connection.sql(claims).fetchall() == [("C1", 900, "", 1), ("C1", -900, "", 1), ("A7", 0, "", 1)]
    dates = run_calendar("book", inputs, connection, None)
    assert (dates.quarter, dates.latest_year_ending) == ("2019Q3", date(2019, 6, 30))


def test_mistakes_in_records(book, either_size):
    exposures = {
        "trucks,liability,1,2018-01-01,2018-12-31,1,": "row 5, column territory: this file has '1' where present_loss",
        "trucks,otc,01,2018-01-01,2018-12-31,1,": "'01' is not in present_loss_costs.csv (rating_class base",
        "trucks,liability,01,2018-01-01,2017-12-31,1,": "row 7, column end_date: 2017-12-31 is before start_date",
    }
    claims = {
        "C3,,trucks,bodily_injury,77,2018-03-15,2018-04-01,5,": "row 5, column territory: '77' is not in present_loss",
        "C4,,trucks,bodily_injury,01,2018-03-15,2018-03-14,5,": "row 6, column transaction_date: 2018-03-14 is before",
        "C1,,trucks,bodily_injury,NA,2018-03-15,2018-06-01,5,": "row 7, column territory: claim 'C1' has 'NA' here, "
        "and '01' in records/claim_transactions.csv, row 2",
        "C2,A8,trucks,property_damage,NA,2019-09-15,2019-09-20,5,": "row 8, column occurrence_id: claim 'C2'",
        "C5,,trucks,liability,01,2018-03-15,2018-04-01,5,": "row 9, column coverage: 'liability' is not known here",
    }
    append(book / "records/exposures.csv", *exposures)
    append(book / "records/claim_transactions.csv", *claims)
    said = refusal(book)
    assert [expected for expected in (exposures | claims).values() if expected not in said] == []


def test_what_is_no_mistake_in_claims(book):
    append(
        book / "records/claim_transactions.csv",
        "C1,,trucks,property_damage,01,2018-03-15,2018-06-01,-50,",
        "C1,,garagekeepers,otc,,2017-02-01,2017-02-01,5,",
        "C8,,trucks,collision,anywhere,2017-02-01,2017-02-01,5,",
    )
    assert warnings(book) == ""


def test_a_claim_that_moves_to_another_line(book):
    path = book / "records/claim_transactions.csv"
    moved = "C1,,private_passenger,bodily_injury,01,2018-03-15,2018-06-01,5,"
    said = "column line: claim 'C1' has 'private_passenger' here, and 'trucks' in"
    write(path, f"{CLAIMS}{moved}\n")
    assert said in warnings(book)
    write(path, f"{CLAIMS}{moved}-5\n")
    assert said in refusal(book)
    write(path, f"{CLAIMS}{moved}\n")
    append(path, *(f"D{number},,trucks,bodily_injury,01,2018-03-15,2018-06-01,5," for number in range(10)))
    assert said in refusal(book)


def test_doubtful_records_get_a_warning(book):
    append(book / "review.toml", "year_basis = 'policy'")
    append(book / "records/exposures.csv", "trucks,liability,01,2190-01-01,2190-12-31,1,")
    append(
        book / "records/claim_transactions.csv",
        "C3,A7,trucks,bodily_injury,NA,2019-09-13,2019-09-20,5,",
        "C4,,trucks,bodily_injury,NA,2191-09-13,2191-09-20,5,",
    )
    append(book / "records/premiums.csv", PREMIUMS, "garagekeepers,otc,2019-01-01,2019-12-31,-5,")
    append(book / "records/premiums.csv", "garagekeepers,otc,2019-01-01,2031-12-31,-5,2018-12-01")
    append(book / "records/loss_cost_changes.csv", "coverage,effective_date,change", *["otc,2018-01-01,5%"] * 2)
    said = warnings(book)
    for expected in (
        "review.toml, line 3: year_basis is not used by a review of auto records",
        "exposures.csv, row 5, column start_date: 2190-01-01 is in the future",
        "row 6, column accident_date: 2191-09-13 is in the future",
        "row 4: occurrence 'A7' has accidents from 2019-09-13 to 2019-09-14",
        "premiums.csv, row 2, column written_premium: -5 is negative and has no policy_effective_date",
        "premiums.csv, row 3, column end_date: 2019-01-01 to 2031-12-31 is a term of over 10 years",
        "loss_cost_changes.csv, row 3, column effective_date: an earlier row has the same change, +5.0%",
    ):
        assert expected in said
    assert "row 3, column written_premium" not in said


def test_the_same_extract_twice_in_another_format_and_order(book):
    first = write(book / "records/exposures/june.csv", EXPOSURES)
    (book / "records/exposures.csv").unlink()
    duckdb.sql(f"from '{first}' order by vehicles").to_parquet(str(first.with_name("sent again.parquet")))
    assert "records/exposures/sent again.parquet holds the same rows as records/exposures/june.csv" in refusal(book)


def test_extracts_that_overlap_get_a_warning(book):
    rows = [f"trucks,liability,01,2018-07-01,2019-06-30,1,P{number}" for number in range(60)]
    (book / "records/exposures.csv").unlink()
    write(book / "records/exposures/q2.csv", "\n".join([EXPOSURES.splitlines()[0], *rows[:30]]))
    later = write(book / "records/exposures/q3.csv", "\n".join([EXPOSURES.splitlines()[0], *rows[30:]]))
    assert warnings(book) == ""
    append(later, "", *rows[:30])
    assert warnings(book).count("and both count") == 30
    assert "q3.csv, row 32: it repeats records/exposures/q2.csv, row 2" in warnings(book)


def test_what_a_folder_of_records_must_and_must_not_hold(book):
    for name in ("statewide_experience.csv", "triangles.csv"):
        shutil.copy(AUTO / name, book)
    (book / "present_loss_costs.csv").unlink()
    write(book / "records/claim_transactions.csv", CLAIMS.splitlines()[0])
    said = refusal(book)
    assert "statewide_experience.csv cannot stand beside records/" in said
    assert "column scope: 'state' rows come from the records; expected only multistate rows" in said
    assert "present_loss_costs.csv is missing. Exposures are priced at the present loss costs." in said
    assert "records/claim_transactions.csv has a header and no rows" in said
    (book / "records/exposures.csv").unlink()
    assert "A review needs exposures, premiums or both" in refusal(book)


@pytest.mark.parametrize(
    ("setting", "quarter", "said"),
    [
        ("", "2019Q4", "stale for 2019Q4: the records of book reach only to 2019-09-30"),
        ("records_through = 2021-03-31", None, "no exposure in its latest accident year, 2020-01-01 to 2020-12-31"),
        ("reporting_lag_months = -1", None, "reporting_lag_months is -1; expected a whole number of months"),
    ],
)
def test_the_calendar_refuses(book, setting, quarter, said):
    append(book / "review.toml", setting)
    assert said in refusal(book, quarter=quarter)


def test_a_package_claim_is_one_within_its_coverage(package_book):
    claims = package_book / "records/claim_transactions.csv"
    append(claims, "1,crime,34,,2019-08-01,2019-09-05,80", "2,products,35,09,2019-08-01,2019-09-05,80")
    assert "claim_transactions.csv, row" not in warnings(package_book)
    append(claims, "1,products,34,01,2019-09-01,2019-09-06,80", "3,products,10,1,2019-09-01,2019-09-05,80")
    append(claims, "4,products,99,01,2019-09-01,2019-09-05,80")
    said = refusal(package_book)
    assert "row 5, column type_of_policy: claim '1' has '34' here, and '10' in" in said
    assert "row 6, column class_group: this file has '1' where records/premiums.csv has '01'" in said
    assert "row 7, column type_of_policy: '99' is not in types_of_policy.csv" in said
