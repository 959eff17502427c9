"""Other members of each kind of fault, in each kind of review, and the sound inputs that look most like them."""

import re
import zipfile
from datetime import date

import duckdb
import pytest
import xlsxwriter

from losscost import ReviewError
from losscost._base.database import connect
from losscost._base.paths import ROOT
from losscost._intake.load import load_review
from losscost._kinds import INPUTS, KINDS, samples
from support import (
    accept_all,
    add_key,
    add_settings,
    command,
    compute,
    copy_review,
    edit_rows,
    evaluated,
    keep_rows,
    outside,
    read_rows,
    replace_text,
    select,
    write_rows,
)
from tiny_indications import for_each, write_review
from tiny_plans import write_plan

CLAIMS = "records/claim_transactions.csv"
WHOLE = ROOT / "tests/faults/whole"


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    parent = tmp_path_factory.mktemp("books")
    for kind in KINDS:
        (parent / kind.word).mkdir()
        samples.write_book(parent / kind.word, kind.name, 3000, date(2025, 12, 31))
    return parent


@pytest.fixture(params=[kind.word for kind in KINDS])
def book(request, books, tmp_path):
    return copy_review(books / request.param, tmp_path)


@pytest.fixture
def indication(books, tmp_path):
    return copy_review(books / "indication", tmp_path)


def stops(folder, **options):
    return {key for key, level in evaluated(folder, **options).open.items() if level == "stop"}


def with_column(path, name, cell):
    """`cell` takes a row's number, from the last, and the row."""
    rows = read_rows(path)
    write_rows(path, [row | {name: cell(len(rows) - number, row)} for number, row in enumerate(rows)])


def test_columns_that_matter_on_the_last_rows_alone_stop_and_others_do_not(book):
    def last(usual, other):
        return lambda number, row: other if number <= 2 else usual

    harmless = {
        "adjuster": last("Ann", "Bob"),
        "row_no": lambda number, row: number,
        "zip": lambda number, row: 80000 + number % 500,
        "report_date": lambda number, row: row["accident_date"].replace("-", ""),
        "total_paid": lambda number, row: float(row["indemnity_paid"] or 0) + float(row.get("expense_paid") or 0),
        "currency": last("USD", "USD"),
    }
    mattering = {"juris": last("CO", "UT"), "Ccy": last("USD", "CAD"), "Med Pd To Date": last("", "$1,250.00")}
    for name, cell in (harmless | mattering).items():
        with_column(book / CLAIMS, name, cell)
    with_column(book / "records/premiums.csv", "cancelled_on", lambda number, row: row["start_date"] * (number == 1))
    expected = {f"unused_column: claim_transactions, {name}" for name in mattering}
    assert stops(book) == expected | {"unused_column: premiums, cancelled_on"}


@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
def test_a_big_file_is_judged_on_every_row_that_is_kept(indication, suffix):
    path = indication / CLAIMS
    rows = f"from read_csv('{path}', all_varchar = true)"
    others = f"select *, 'b' as book, 'UT' as state, repeat('x', 99) as note {rows} cross join range(3) as _(copy)"
    own = f"select *, 'a' as book, if(row_number() over () = count(*) over (), 'WY', 'CO') as state {rows}"
    every = f"select * exclude (copy) from ({others} union all by name {own})"
    duckdb.execute(f"copy ({every}) to '{indication / f'claims{suffix}'}'")
    path.unlink()
    add_settings(indication, '[tables.claim_transactions]\nkeep = { book = "a" }' + f'\nfile = "claims{suffix}"')
    assert "states 'CO' and 'WY' are taken together" in evaluated(indication).warnings["unused_column"]


def test_a_file_for_each_state_is_several_states(indication):
    rows = read_rows(indication / CLAIMS)
    (indication / CLAIMS).unlink()
    for number, state in enumerate(("CO", "UT")):
        write_rows(
            indication / f"records/claim_transactions/{state}.csv", [row | {"st": state} for row in rows[number::2]]
        )
    assert stops(indication) == {"unused_column: claim_transactions, st"}


def test_a_column_of_any_name_that_holds_the_coverages(tmp_path):
    tables = {name: for_each("coverage", ["north", "south"], name) for name in ("experience", "triangles")}
    folder = write_review(
        tmp_path, {"premium_trend": 0}, rate_changes="book,effective_date,change\nnorth,2023-01-01,0.1", **tables
    )
    assert stops(folder) == {"unused_column: rate_changes, book"}


def test_the_rate_history_is_never_assumed(book):
    [path] = [*book.glob("rate_changes.csv"), *book.glob("records/loss_cost_changes.csv")]
    header = path.read_text().splitlines()[0]
    path.unlink()
    assert any(key.startswith("no_rate_history") for key in stops(book))
    path.write_text(header)
    assert "no_rate_history" not in evaluated(book).warnings


def test_judgments_that_do_not_move_the_answer_are_not_asked_for(tmp_path):
    ample = "year_ending,on_level_premium,claims\n2022,1000,\n2023,1000,600\n2024,1000,600"
    assert stops(write_review(tmp_path / "a", experience=ample, rate_changes=None)) == set()
    one_age = {
        "experience": "year_ending,earned_premium,claims\n2024,1000,400",
        "triangles": "year_ending,12\n2024,770",
    }
    assert stops(write_review(tmp_path / "b", {"tail_factor///reported": None}, **one_age)) == {"no_tail: all"}
    assert stops(write_review(tmp_path / "c", **one_age)) == set()


def test_an_auto_count_of_0_beside_losses(auto):
    edit_rows(auto / "statewide_experience.csv", lambda row: row["line"] == "trucks" and {"claims": 0})
    assert "no_claim_count: trucks liability" in stops(auto)


def test_rows_that_are_there_twice_in_one_file(book):
    for table in ("claim_transactions", "premiums"):
        rows = read_rows(book / f"records/{table}.csv")
        write_rows(book / f"records/{table}.csv", rows + rows[-40:])
    assert {"overlapping_extracts: claim_transactions", "overlapping_extracts: premiums"} <= stops(book)


@pytest.mark.parametrize("copy", ["sorted", "renumbered", "without ids"])
def test_copies_in_other_shapes(indication, copy):
    table = "premiums" if copy == "without ids" else "claim_transactions"
    rows = read_rows(path := indication / f"records/{table}.csv")
    if copy == "sorted":
        write_rows(path, [each for row in rows for each in [row] * (1 + (row["transaction_date"][:7] == "2024-03"))])
    elif copy == "renumbered":
        write_rows(path, rows + [row | {"claim_id": f"9{row['claim_id']}"} for row in rows[-300:]])
    else:
        path.unlink()
        for name, some in (("all", rows), ("again", rows[-300::2])):
            write_rows(path.with_suffix("") / f"{name}.csv", [row | {"policy_id": ""} for row in some])
    found = load_review(indication, INPUTS, connect()).warnings
    assert [each.level for each in found if each.key == f"overlapping_extracts: {table}"] == ["stop"]


def test_tables_of_different_books(indication):
    for table, state in (("premiums", "CO"), ("claim_transactions", "Colorado")):
        with_column(indication / f"records/{table}.csv", "state", lambda number, row, state=state: state)
    assert stops(indication) == set()
    edit_rows(indication / CLAIMS, lambda row: {"state": "UT"})
    assert stops(indication) == {"different_books: states CO UT"}


@pytest.mark.parametrize(("table", "code"), [("premiums", "Ceded"), ("claim_transactions", "Voided")])
def test_rows_that_a_column_says_are_not_the_books(indication, table, code):
    with_column(indication / f"records/{table}.csv", "kind", lambda number, row: code if number % 9 == 0 else "Direct")
    assert stops(indication) == {f"unused_column: {table}, kind"}


def test_one_file_of_several_in_thousands(home, indication):
    rows = read_rows(path := indication / "records/premiums.csv")
    path.unlink()
    thousands = [row | {"written_premium": float(row["written_premium"]) / 1000} for row in rows[::5]]
    write_rows(path.with_suffix("") / "agency.csv", thousands)
    write_rows(path.with_suffix("") / "direct.csv", [row for number, row in enumerate(rows) if number % 5])
    assert "[out_of_scale: premiums, agency.csv]" in command(home, "check", indication).stderr


def test_a_part_whose_claims_stop_within_a_year(indication):
    keep_rows(indication / CLAIMS, lambda row: row["part"] == "property" or row["accident_date"] < "2024")
    assert any(key.startswith("missing_claims: all liability") for key in stops(indication))


def test_a_rate_history_that_leaves_a_coverage_out(tmp_path):
    tables = {name: for_each("coverage", "ab", name) for name in ("experience", "triangles")}
    changes = "coverage,effective_date,change\na,2023-01-01,0.1"
    for name, more, expected in (("a", "", {"no_rate_history: b"}), ("b", "\nb,2023-01-01,0", set())):
        folder = write_review(tmp_path / name, {"premium_trend": 0}, rate_changes=changes + more, **tables)
        assert stops(folder) == expected


def test_an_acceptance_does_not_hide_a_later_fault(home, indication):
    with_column(indication / CLAIMS, "medical_paid", lambda number, row: 250 * (number == 1))
    accept_all(home, indication)
    assert stops(indication) == set()
    edit_rows(indication / CLAIMS, lambda row: {"medical_paid": 250})
    assert stops(indication) == {"unused_column: claim_transactions, medical_paid"}


def running(column):
    totals = {}

    def change(row):
        key = row.get("line"), row.get("coverage"), row.get("part"), row["claim_id"]
        totals[key] = totals.get(key, 0) + float(row[column] or 0)
        return {column: round(totals[key], 2)}

    return change


@pytest.mark.parametrize("fault", ["balance", "incurred"])
def test_reserves_that_do_not_run_off(book, fault):
    def as_incurred(row):
        return {
            "indemnity_reserve_change": float(row["indemnity_reserve_change"] or 0) + float(row["indemnity_paid"] or 0)
        }

    write_rows(book / CLAIMS, sorted(read_rows(book / CLAIMS), key=lambda row: row["transaction_date"]))
    edit_rows(book / CLAIMS, running("indemnity_reserve_change") if fault == "balance" else as_incurred)
    found = load_review(book, INPUTS, connect()).warnings
    assert any(re.fullmatch("balances_or_transactions: .*indemnity_reserve_change", each.key) for each in found)


def test_a_closed_claim_with_a_reserve(tmp_path):
    folder = copy_review(WHOLE / "loss-runs-open-only/clean", tmp_path)
    runs = folder / "records/loss_runs.csv"
    with_column(runs, "status", lambda number, row: "Open" if float(row["indemnity_reserve"]) else "Closed")
    assert "unused_column" not in evaluated(folder).warnings
    edit_rows(runs, lambda row: row["valuation_date"] == "2025-12-31" and {"status": "Closed"})
    assert "calls settled still have reserves" in evaluated(folder).warnings["unused_column"]


@pytest.mark.parametrize("is_stated", [False, True])
def test_extracts_that_stall_on_8_december(book, is_stated):
    if is_stated:
        add_key(book, "records_through = 2025-12-31")
    keep_rows(book / CLAIMS, lambda row: row["transaction_date"] <= "2025-12-08")
    assert any(key.startswith("late_records: claim_transactions, after 2025-12-0") for key in stops(book))
    assert "late_records" not in evaluated(book, "2025Q3").warnings


def test_one_late_row_does_not_hide_a_stall(indication):
    rows = read_rows(indication / CLAIMS)
    last = max(rows, key=lambda row: (row["accident_date"], row["indemnity_reserve_change"]))
    write_rows(indication / CLAIMS, [*(row for row in rows if row["transaction_date"] <= "2025-12-08"), last])
    assert any(key.startswith("late_records: claim_transactions") for key in stops(indication))


def test_a_missing_batch_of_monthly_bookings(indication):
    def at_month_end(row):
        day = date.fromisoformat(row["transaction_date"])
        return {"transaction_date": date(day.year + day.month // 12, day.month % 12 + 1, 1) - date.resolution}

    edit_rows(indication / CLAIMS, at_month_end)
    add_key(indication, "records_through = 2025-12-31")
    assert "late_records" not in evaluated(indication).warnings
    keep_rows(indication / CLAIMS, lambda row: row["transaction_date"] < "2025-12")
    assert "late_records: claim_transactions, after 2025-11-30" in stops(indication)


def test_stated_dates_hold_with_records(home, book):
    replace_text(book / "review.toml", "effective_lead_months = 15", "effective_date = 2026-05-15")
    found = evaluated(book)
    assert (found.value("select effective_date from raw.review"), found.open) == (date(2026, 5, 15), {})
    compute(home, book, quarter="2025Q3")
    command(home, "lock", book, "--quarter", "2025Q3")
    said = command(home, "check", book).stderr
    assert "2025Q3 is locked as filed, with the effective_date that this quarter has too" in said
    replace_text(book / "review.toml", "2026-05-15", "2025-10-01")
    assert "dates_out_of_order: 2025-10-01 before 2025-12-31" in stops(book)


def test_an_evaluation_date_must_be_the_quarters_end(indication):
    add_key(indication, "evaluation_date = 2025-09-30")
    assert stops(indication) == {"unused_setting: evaluation_date 2025-09-30"}
    assert "unused_setting" not in evaluated(indication, "2025Q3").warnings


def test_the_records_give_the_term_unless_it_is_stated(tmp_path):
    folder = copy_review(WHOLE / "effective-date-ignored/clean", tmp_path)
    starts = [date(year, month, 1) for year in range(2021, 2026) for month in range(1, 13)]
    ends = [date(day.year + (day.month + 5) // 12, (day.month + 5) % 12 + 1, 1) - date.resolution for day in starts]
    rows = [{"start_date": a, "end_date": b, "written_premium": 9000} for a, b in zip(starts, ends, strict=True)]
    write_rows(folder / "records/premiums.csv", rows)
    implied = evaluated(folder)
    add_key(folder, "policy_term_months = 6")
    assert implied.tables("rate_indications") == evaluated(folder).tables("rate_indications")
    replace_text(folder / "review.toml", "policy_term_months = 6", "policy_term_months = 12")
    assert "policy_term: 12 months against 6" in stops(folder)


PARTS = {
    "experience": for_each("coverage", "ab", "experience"),
    "triangles": for_each("coverage", "ab", for_each("part", "xy", "triangles")),
}


@pytest.mark.parametrize(
    ("base", "tried", "expected"),
    [
        ({"loss_trend/a": 0.01, "loss_trend/b/x": 0.02}, "loss_trend,,,,0.05", [0.05] * 4),
        ({"loss_trend/a": 0.01}, "loss_trend,,x,,0.05", [0.05, 0.01, 0.05, 0]),
        ({"severity_trend/a": 0.01}, "loss_trend,,,,0.05", [0.05] * 4),
        ({"loss_trend/a": 0.01}, "loss_trend,,,,0.05\nloss_trend,b,y,,0.07", [0.05, 0.05, 0.05, 0.07]),
    ],
)
def test_a_what_if_holds_wherever_it_applies(tmp_path, base, tried, expected):
    folder, what_if = write_review(tmp_path / "book", base, **PARTS), tmp_path / "try.csv"
    what_if.write_text(f"name,coverage,part,key,value\n{tried}\n")
    found = evaluated(folder, what_if=what_if)
    assert found.value("select list(loss_trend order by coverage, part) from rate_part_assumptions") == expected


@pytest.mark.parametrize(("more", "expected"), [({}, 0.07), ({"projected_frequency_trend": 0}, 0.02)])
def test_a_what_if_takes_half_a_projected_pair_with_it(tmp_path, more, expected):
    chosen = {"loss_trend": None, "severity_trend": 0.01, "projected_severity_trend": 0.02} | more
    folder, what_if = write_review(tmp_path / "book", chosen), tmp_path / "try.csv"
    what_if.write_text("name,value\nloss_trend,0.07\n")
    found = evaluated(folder, what_if=what_if).rows(
        "select loss_trend, projected_loss_trend from rate_part_assumptions"
    )
    assert found == [(0.07, pytest.approx(expected))]


def test_a_what_if_that_can_hold_only_in_part_stops(tmp_path):
    chosen = {"loss_trend": None, "severity_trend": 0.01, "loss_trend/a": 0.02}
    folder, what_if = write_review(tmp_path / "book", chosen, **PARTS), tmp_path / "try.csv"
    what_if.write_text("name,value\nseverity_trend,0.05\n")
    assert "unused_selection: severity_trend" in stops(folder, what_if=what_if)


def test_a_general_what_if_reaches_every_line_of_an_auto_review(auto, tmp_path):
    (tmp_path / "try.csv").write_text("name,value\nlae_factor,1.2\n")
    found = evaluated(auto, what_if=tmp_path / "try.csv")
    assert found.rows("select line, coverage, value from raw.selections where name = 'lae_factor'") == [("", "", 1.2)]


def workbook_with(path, cell, is_recalculated, other_result=None):
    """A what-if whose one value is this cell's XML."""
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["name", "value"])
        sheet.write_row(1, 0, ["premium_trend", 7])
        if other_result:
            sheet.write_row(2, 0, ["loss_trend"])
            sheet.write_formula(2, 1, "=1/100", None, other_result)
    with zipfile.ZipFile(path) as packed:
        parts = {name: packed.read(name).decode() for name in packed.namelist()}
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace('<c r="B2"><v>7</v></c>', cell)
    if not is_recalculated:
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(' fullCalcOnLoad="1"', "")
    with zipfile.ZipFile(path, "w") as packed:
        for name, text in parts.items():
            packed.writestr(name, text)
    return path


PREFIX = 'xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


@pytest.mark.parametrize(
    ("cell", "is_recalculated"),
    [
        ('<c r="B2" t="str"><f>1/50</f></c>', False),
        ("<c><f>1/50</f></c>", False),
        (f'<x:c {PREFIX} r="B2"><x:f>1/50</x:f><x:v/></x:c>', False),
        ('<c r="B2">\n  <f>1/50</f>\n  <v>0E+00</v>\n</c>', True),
        ('<c r="B2"><f>1/50</f><v>-0.00</v></c>', True),
        ('<c r="B2" t="str"><f>1/50</f><v></v></c>', True),
    ],
)
def test_a_formula_with_no_result_is_never_empty_or_0(tmp_path, cell, is_recalculated):
    what_if = workbook_with(tmp_path / "try.xlsx", cell, is_recalculated)
    with pytest.raises(ReviewError, match=r"row 2, column value: '=1/50 \(not calculated\)'"):
        evaluated(write_review(tmp_path / "book"), what_if=what_if)


def test_a_result_of_0_stands_if_excel_gave_it_and_stops_if_it_may_not_have(tmp_path):
    folder, cell = write_review(tmp_path / "book"), '<c r="B2"><f>1-1</f><v>0</v></c>'
    assert stops(folder, what_if=workbook_with(tmp_path / "a.xlsx", cell, False)) == set()
    doubtful = workbook_with(tmp_path / "b.xlsx", cell, True, other_result=0.01)
    assert stops(folder, what_if=doubtful) == {"formula_not_calculated: selections, row 2"}


def test_half_a_year_of_loss_costs_in_an_auto_review(auto):
    def halved(row):
        is_short = (row["line"], row["coverage"], row["year_ending"]) == ("trucks", "liability", "2017-06-30")
        return is_short and {"aggregate_loss_costs": float(row["aggregate_loss_costs"]) / 2}

    edit_rows(auto / "statewide_experience.csv", halved)
    assert "out_of_scale: trucks liability, 2017" in stops(auto)


@pytest.mark.parametrize(
    ("names", "is_twice"),
    [
        (["taxes", "Taxes, licenses and fees"], True),
        (["general", "general_expenses"], True),
        (["total", "commission"], True),
        (["commission", "Commission & brokerage"], True),
        (["commission", "brokerage", "modeled_cat", "nonmodeled_cat"], False),
        (["commission", "contingent_commission", "other_acquisition", "all_other", "taxes", "licenses_fees"], False),
    ],
)
def test_one_expense_under_two_names(tmp_path, names, is_twice):
    chosen = {"expense_ratio///all": None} | {f"expense_ratio///{name}": 0.05 for name in names}
    assert ("charged_twice" in evaluated(write_review(tmp_path, chosen)).warnings) == is_twice


def test_a_last_selection_is_not_dropped_for_a_total(tmp_path):
    assert stops(write_review(tmp_path, {"expense_ratio///total": 0.05})) == {"total_row: selections"}


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"experience": "year_ending,earned_premium\n2022,1000\n2023,1\n2024,1000"}, "out_of_scale: all"),
        ({"experience": "year_ending,earned_premium\n2024,1000000"}, "out_of_scale: all"),
        ({"expenses": "category,year_ending,amount,premium\nrent,2024,15%,1000"}, "tiny_expenses: all"),
        ({"losses": "year_ending,expected_losses\n2023,0.66\n2024,0.77"}, "out_of_scale: expected"),
    ],
)
def test_a_piece_of_an_indication_in_other_units(tmp_path, tables, key):
    assert key in stops(write_review(tmp_path, {"credibility": 0.1}, **tables))


def test_a_rating_level_is_not_taken_for_a_findings_level(tmp_path):
    found = evaluated(write_plan(tmp_path, {"selected_relativity///zone=b": 9}))
    assert found.open["far_from_experience: all"] == "caution"
    assert "variable zone, level b" in found.warnings["far_from_experience"]


def test_an_ultimate_in_thousands(tmp_path):
    folder = write_review(tmp_path)
    select(folder, "selected_ultimate", 0.77, key="2024")
    assert "far_from_experience: all" in stops(folder)


def test_real_books_seldom_stop(tmp_path):
    """Three of the stops are of one book whose reserves fell by 43% in a year, and two need over +400%."""
    rows = read_rows(outside("range-schedule-p") / "squares.csv")
    experience, cells = [], []
    for row in rows:
        year = {"coverage": f"{row['line']} {row['group']}", "year_ending": row["year"]}
        experience.append(year | {"earned_premium": row["earned_premium"], "premium_adjustment": row["market_level"]})
        ages = range(12, 12 * (2008 - int(row["year"])) + 1, 12)
        cells += [year | {"age_months": age, "losses": row[str(age)]} for age in ages]
    dates = {"evaluation_date": date(2007, 12, 31), "effective_date": date(2008, 7, 1)}
    folder = write_review(tmp_path, {"premium_trend": 0, "credibility": 1}, dates)
    write_rows(folder / "experience.csv", experience)
    write_rows(folder / "triangles.csv", cells)
    found = evaluated(folder)
    assert found.value("select count(*) from rate_indications") == 267
    assert {key.partition(", a factor")[0] for key, level in found.open.items() if level == "stop"} == {
        *("falling_losses: comauto 44415", "increments_or_totals: triangles, comauto 44415 reported company"),
        *("large_change: comauto 44415", "large_change: othliab 32301", "large_change: othliab 5320"),
    }
    select(folder, "experience_years", 10)
    assert any(key.startswith("out_of_scale: wkcomp 1767") for key in stops(folder))
