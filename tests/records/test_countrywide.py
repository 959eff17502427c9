"""One extract of every state serves each of them."""

import zlib
from datetime import date

import pytest
from tiny_books import claim, exposure, paid, write_tiny_book

from losscost._base.errors import ReviewError
from losscost._kinds.samples import write_book
from losscost._runs.exhibits import write_exhibits
from support import (
    add_key,
    compute,
    copy_review,
    edit_rows,
    evaluated,
    keep_rows,
    read_rows,
    replace_text,
    select,
    write_rows,
)

EXTRACTS = ("exposures", "premiums", "claim_transactions")
RESULTS = (
    *("auto_triangles", "auto_trend_series", "auto_development_factors", "auto_selected_trends"),
    *("auto_statewide_indications", "auto_territory_relativities", "auto_loss_costs"),
)


def of_states(source, name, *states):
    folder = copy_review(source, source.parent, name)
    for extract in EXTRACTS:
        keep_rows(folder / "records" / f"{extract}.csv", lambda row: row["state"] in states)
    return folder


def test_a_state_equals_its_own_extract_with_the_benchmark_as_files(tmp_path):
    country = tmp_path / "country"
    country.mkdir()
    write_book(country, "commercial_auto", 4000, date(2024, 6, 30))
    replace_text(country / "review.toml", 'state = "XX"', 'state = "Colorado"')
    for extract in EXTRACTS:

        def state(row):
            code = row.get("occurrence_id") or row.get("claim_id") or row["policy_id"]
            return {"state": ["CO", "UT", "WY", "NJ"][zlib.crc32(code.encode()) % 4]}

        edit_rows(country / "records" / f"{extract}.csv", state)
    for name, value in {
        "development_credibility_k_15": 500_000,
        "development_credibility_years": 3,
        "trend_credibility_k": 500,
        "trend_credibility_step": 0,
    }.items():
        select(country, name, value)
    own = of_states(country, "own", "CO")
    dates = "select history_start_date, transactions_start_date from raw.review"
    [(history_start, known_from)] = evaluated(own).rows(dates)

    pooled = of_states(country, "pooled", "CO", "UT", "WY")
    add_key(pooled, f"history_start_date = {history_start}\ntransactions_start_date = {known_from}")
    sums = evaluated(pooled).connection
    for name, sql in {
        "triangles": "from auto_triangles",
        "trend_points": "from auto_trend_series where line = 'all' and measure = 'severity'",
    }.items():
        write_rows(
            own / f"{name}.csv", [row | {"scope": "multistate"} for row in sums.sql(sql).to_arrow_table().to_pylist()]
        )

    add_key(country, 'benchmark_states = ["Utah", "wy"]')
    found = evaluated(country)
    assert found.tables(*RESULTS) == evaluated(own).tables(*RESULTS)
    assert 0 < found.value("select max(state_credibility) from auto_development_factors") < 1


@pytest.fixture
def book(tmp_path):
    """Each state has a claim 1. New Jersey's is one accident of 150,000 and 50,000, at a limit of 100,000."""
    accident = {"occurrence_id": "1", "state": "NJ", "territory": "not ours"}
    transactions = [
        *paid("2019-01-01", 1000, claim_id="1", state="CO"),
        *paid("2019-02-01", 3000, claim_id="1", state="UT", territory="not ours"),
        *paid("2019-03-01", 150_000, claim_id="1", **accident),
        *paid("2019-03-01", 50_000, claim_id="2", coverage="property_damage", **accident),
    ]
    cover = [exposure("2018-07-01", "2019-06-30", state="CO"), exposure("2010-07-01", "2019-06-30", "A", state="UT")]
    folder = write_tiny_book(tmp_path / "book", exposures=cover, claim_transactions=transactions)
    keep_rows(folder / "present_loss_costs.csv", lambda row: row["territory"] == "A")
    replace_text(folder / "review.toml", 'state = "XX"', 'state = "CO"')
    select(folder, "severity_trend", 0)
    return folder


def test_bodily_injury_has_its_own_states_and_still_shares_the_cap(book):
    add_key(book, 'benchmark_states = "all"\nbodily_injury_benchmark_states = ["UT"]')
    review = evaluated(book, "2019Q3")
    assert review.rows("select scope, coverage, losses from auto_triangles order by all") == [
        ("multistate", "bodily_injury", 4000),
        ("multistate", "property_damage", 25_000),
        ("state", "bodily_injury", 1000),
        ("state", "property_damage", 0),
    ]
    assert review.rows("select coverage, value from auto_trend_series where scope = 'multistate' order by all") == [
        ("bodily_injury", 2000),
        ("property_damage", 25_000),
    ]
    assert review.rows("select aggregate_loss_costs, claims from auto_aggregate_loss_costs") == [(290, 1)]


@pytest.mark.parametrize(
    ("settings", "cells", "said"),
    [
        ('benchmark_states = "all"', {"state": ""}, "row 3, column state: it is empty"),
        ('benchmark_states = "all"', {"transaction_date": "2019-01-01"}, "row 3, column transaction_date"),
        ('benchmark_states = ["UT"]\nbodily_injury_benchmark_states = ["NJ"]', {}, "can only narrow"),
        ('bodily_injury_benchmark_states = ["NJ"]', {}, "needs benchmark_states too"),
        ('benchmark_states = "UT, NJ"', {}, "expected a list such as"),
    ],
)
def test_mistakes(book, settings, cells, said):
    add_key(book, settings)
    edit_rows(book / "records" / "claim_transactions.csv", lambda row: row["state"] == "UT" and cells)
    with pytest.raises(ReviewError, match=said):
        evaluated(book, "2019Q3")


def test_a_mistake_in_the_states_own_rows_names_its_row_in_the_whole_file(book):
    add_key(book, 'benchmark_states = "all"')
    replace_text(book / "review.toml", 'state = "CO"', 'state = "NJ"')
    edit_rows(book / "records" / "exposures.csv", lambda row: row["state"] == "UT" and {"state": "NJ"})
    with pytest.raises(ReviewError, match="claim_transactions.csv, row 4, column territory: 'not ours'"):  # noqa: RUF043
        evaluated(book, "2019Q3")


def test_a_state_that_the_records_lack(book):
    add_key(book, 'benchmark_states = ["UT", "TX"]')
    assert "has no claim of TX" in evaluated(book, "2019Q3").warnings["missing_records"]
    replace_text(book / "review.toml", 'state = "CO"', 'state = "Ohio"')
    with pytest.raises(ReviewError, match="has no row of state 'Ohio', only CO, NJ and UT"):
        evaluated(book, "2019Q3")


def test_a_claim_that_moves_between_states_counts_in_its_latest(book):
    add_key(book, 'benchmark_states = "all"')
    moved = claim("2019-01-01", ("2019-01-02", 0, 500), ("2019-02-01", 500, -500), state="UT")
    write_rows(book / "records" / "claim_transactions.csv", [moved[0], moved[1] | {"state": "CO"}])
    found = evaluated(book, "2019Q3")
    assert "all of it counts in CO" in found.warnings["claim_in_two_states"]
    assert found.value("select sum(losses) from auto_reported_losses") == 500


def test_a_spelling_that_is_no_state_warns(book):
    add_key(book, 'benchmark_states = "all"')
    edit_rows(book / "records" / "claim_transactions.csv", lambda row: row["state"] == "UT" and {"state": "Colo."})
    assert "'COLO' is no state's name" in evaluated(book, "2019Q3").warnings["similar_codes"]


def test_a_state_that_joins_with_opening_balances_warns(book):
    add_key(book, 'benchmark_states = "all"')
    taken_up = [row for day in (1, 2, 3) for row in claim(f"2018-08-0{day}", ("2019-09-01", 500), state="UT")]
    write_rows(book / "records" / "claim_transactions.csv", [*paid("2018-08-01", 900, state="CO"), *taken_up])
    assert "the claims of UT start on 2019-09-01" in evaluated(book, "2019Q3").warnings["uneven_benchmark"]


@pytest.mark.usefixtures("despite_stops")
def test_the_changes_that_are_carried_forward_name_their_state(book, home):
    add_key(book, 'benchmark_states = "all"')
    change = {"line": "auto_dealers", "coverage": "otc", "effective_date": "2018-01-01", "change": "0.1"}
    write_rows(book / "records" / "loss_cost_changes.csv", [{"state": state} | change for state in ("CO", "UT")])
    key = compute(home, book, quarter="2019Q3")
    write_exhibits(home, key)
    assert read_rows(home.exhibits_of(key) / "loss_cost_changes.csv") == [{"state": "CO"} | change]
