"""Balances at dates, in place of transactions, and recoveries in a column of their own."""

from datetime import date

import duckdb
import pytest
from intake.reading import load, refusal, warnings, write, write_auto_book

from losscost._kinds.samples import write_book
from support import copy_review, evaluated, select

RESULTS = {
    "commercial_auto": ("auto_triangles", "auto_statewide_indications", "auto_territory_relativities"),
    "commercial_package": ("package_triangles", "package_cells", "package_factors"),
    "rate_indication": ("rate_triangles", "rate_indications", "rate_relativities", "rate_impact_summary"),
}


def as_loss_runs(folder):
    """One file a year. Payments that were taken back are given as recoveries."""
    path = folder / "records/claim_transactions.csv"
    database = duckdb.connect()
    database.execute(f"create table moves as from read_csv('{path}', all_varchar = true)")
    names = database.table("moves").columns
    balances = {
        "indemnity_paid_to_date": "greatest(indemnity_paid::decimal(18, 2), 0)",
        "indemnity_recovered_to_date": "greatest(-indemnity_paid::decimal(18, 2), 0)",
        "indemnity_reserve": "indemnity_reserve_change",
        "expense_paid_to_date": "expense_paid",
        "expense_reserve": "expense_reserve_change",
    }
    sums = ", ".join(
        f"sum(({move})::decimal(18, 2)) as {name}" for name, move in balances.items() if move in names or "(" in move
    )
    traits = ", ".join(name for name in names if not name.startswith(("indemnity", "expense", "transaction")))
    (folder / "records/loss_runs").mkdir()
    for day in (f"{year}-09-30" for year in range(2010, 2026)):
        run = database.sql(
            f"select {traits}, '{day}' as valuation_date, {sums} from moves "
            f"where transaction_date <= '{day}' group by all"
        )
        if run.fetchone():
            run.to_csv(str(folder / f"records/loss_runs/{day}.csv"))
    path.unlink()


@pytest.mark.parametrize("kind", RESULTS)
def test_yearly_loss_runs_give_what_the_transactions_give(tmp_path, kind):
    (book := tmp_path / "book").mkdir()
    write_book(book, kind, 2000, date(2025, 9, 30))
    runs = copy_review(book, tmp_path, "runs")
    as_loss_runs(runs)
    for quarter in (None, "2024Q3") if kind == "commercial_auto" else (None,):
        found, expected = evaluated(runs, quarter), evaluated(book, quarter)
        assert found.tables(*RESULTS[kind]) == expected.tables(*RESULTS[kind])
        assert found.warnings.keys() == expected.warnings.keys()


RUNS = """\
claim_id,line,coverage,territory,accident_date,valuation_date,indemnity_paid_to_date,indemnity_reserve
A,trucks,bodily_injury,01,2017-03-15,2017-09-30,10,90
B,trucks,bodily_injury,01,2017-03-16,2017-09-30,50,0
C,trucks,bodily_injury,01,2017-03-17,2017-09-30,5,20
A,trucks,bodily_injury,01,2017-03-15,2019-09-30,130,0
"""


@pytest.fixture
def runs(tmp_path):
    book = write_auto_book(tmp_path / "book")
    (book / "records/claim_transactions.csv").unlink()
    write(book / "records/loss_runs.csv", RUNS)
    for name, value in {"three_year_claims": 9, "minimum_statewide_credibility": 0}.items():
        select(book, name, value)
    for number in range(1, 6):
        select(book, f"year_weight_5yr_{number}", 0.2)
    return book


def test_cells_are_at_the_runs_and_an_omitted_claim_keeps_its_balances(runs):
    found = evaluated(runs)
    cells = (
        "select age_months, losses from auto_triangles where coverage = 'bodily_injury' and year(year_ending) = 2017"
    )
    assert sorted(found.rows(cells)) == [(15, 175), (39, 205)]
    assert found.warnings["claims_dropped"].splitlines()[:-1] == [
        "records/loss_runs.csv, row 4: claim 'C' has a reserve of 20.00 on 2017-09-30, "
        "and is not in the run of 2019-09-30."
    ]


def test_the_evaluation_date_needs_a_run(runs):
    assert load(runs, quarter="2017Q3")
    assert "no loss run valued on 2018-09-30, the last day of 2018Q3" in refusal(runs, quarter="2018Q3")


def test_loss_runs_cannot_stand_beside_transactions(runs):
    write(runs / "records/claim_transactions.csv", RUNS)
    assert "2 forms of the table claim_transactions" in refusal(runs)


def test_a_claim_that_was_renumbered_warns(runs):
    write(runs / "records/loss_runs.csv", f"{RUNS}0B,trucks,bodily_injury,01,2017-03-16,2019-09-30,50,0\n")
    found = evaluated(runs).warnings
    assert "row 3: claim 'B' is not in the run of 2019-09-30, which has a new claim" in found["repeated_claims"]
    assert "valuation_date 2018-09-30" in found["missing_loss_runs"]


def test_a_claim_that_counts_twice_warns(runs):
    moved = "B,trucks,property_damage,01,2017-03-16,2019-09-30,50,0\n"
    write(runs / "records/loss_runs.csv", RUNS + RUNS.splitlines(True)[-1] + moved)
    said = warnings(runs)
    assert "row 5: claim 'A' has 2 rows in the run of 2019-09-30" in said
    assert "row 3: claim 'B' is under another coverage in the run of 2019-09-30, and counts under both" in said
