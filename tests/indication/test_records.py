"""A rate indication from records: a tiny book by hand, and simulated books against their truth and their own sums."""

import csv
import io
import shutil
import textwrap
from datetime import date, timedelta

import pytest
from pytest import approx

from losscost._kinds.indication import simulate
from support import command, compute, query, results, select
from tiny_plans import RECORDS, write_records

THROUGH = date(2024, 6, 30)


def test_premium_and_exposure_equal_a_count_day_by_day(whole, tmp_path):
    review = whole(write_records(tmp_path / "book"))
    expected = {2023: [0, 0, 0], 2024: [0, 0, 0]}
    for row in csv.DictReader(io.StringIO(textwrap.dedent(RECORDS["premiums"]).strip())):
        start, end = date.fromisoformat(row["start_date"]), date.fromisoformat(row["end_date"])
        days = [start + timedelta(n) for n in range((end - start).days + 1)]
        renewed = 1.1 if (row["policy_effective_date"] or row["start_date"]) < "2024-01-01" else 1
        for day in (day for day in days if day.year < 2025):
            premium = float(row["written_premium"]) / len(days)
            level = renewed * (1.2 if day < date(2024, 12, 16) else 1) * 1.05
            earned = (premium, premium * level, float(row["units"]) / (366 if day.year == 2024 else 365))
            expected[day.year] = [sum(pair) for pair in zip(expected[day.year], earned, strict=True)]
    found = review("rate_premiums", "earned_premium, on_level_premium, earned_exposure")
    assert found == [approx(tuple(year), rel=1e-10) for year in expected.values()]
    assert "2025-07-01" in review.warning("not before the new rates")
    assert review("rate_assumptions", "prior_effective_date") == [date(2025, 3, 1)]

    # P4 is cancelled, though it keeps 20. P5 was written before the change at renewal, and pays 5 a day.
    assert review("rate_policy_impacts", "policy_id, current_premium") == [
        ("P3", approx(15 * 365 * 1.05)),
        ("P5", approx(5 * 365 * 1.1 * 1.05)),
    ]


def test_claims_are_capped_counted_loaded_and_classed(whole, tmp_path):
    history = "load,year_ending,amount,losses\ncatastrophe,2022-06-30,50,100\ncatastrophe,2024-03-31,7,10"
    adjusted = "part,year_ending,loss_adjustment\ninjury,2023,2\ninjury,2024-06-30,3"
    selections = {"selected_factor_12///reported": 1.5, "selected_ultimate//injury/2024": 900}
    review = whole(write_records(tmp_path / "book", selections, loss_loads=history, losses=adjusted))

    # X has 1,700 and 300 incurred at the end, and 800 and 300 paid. Expense is not capped.
    assert review("rate_triangles", "part, basis, losses") == [
        *(("damage", "paid", approx(losses)) for losses in (500, 200 + 3000 / 11, 530)),
        *(("damage", "reported", losses) for losses in (500, 350, 530)),
        *(("injury", "paid", approx(losses)) for losses in (100, 50 + 8000 / 11, 0)),
        *(("injury", "reported", losses) for losses in (600, 900, 300)),
    ]
    assert review("rate_premiums", "claims") == [2, 3]
    loads = "load, year(year_ending), amount, losses"
    assert review("rate_load_history", loads, "part = 'damage'") == [
        ("catastrophe", 2022, 50, 100),
        ("catastrophe", 2024, 7, 10),
        ("large_loss", 2023, 150 + 500, 350 + 1020),
        ("large_loss", 2024, 0, 530),
    ]
    assert "years: 2" in review.warning("fewer than 10")
    assert "2024-12-31" in review.warning("The losses file has years that end in another month")

    # Claim 5 takes the level of its policy's later row, and claim 6 has its own.
    assert review("rate_relativities", "level, losses, claims") == [
        ("a", approx(900 * 2 + 150 + 900 + 30 * 1.5), 2),
        ("b", approx(200 + 400 * 1.5), 2),
    ]
    exposure = (2 * 184 + 31) / 365 + (2 * 182 + 183 + 366) / 366
    assert review("rate_relativities", "weight") == approx([2, 2 * exposure])
    assert "1 of them, with losses of 100.00, such as 7" in review.warning("match no policy")
    assert review("record_reconciliation", "extract, reason, row_count, amount", "extract like 'claim%'") == [
        ("claim_transactions", "above_the_occurrence_cap", 0, 1500),
        ("claim_transactions", "after_evaluation_date", 1, 9000),
        ("claim_transactions", "catastrophe", 1, 1020),
        ("claim_transactions", "", 10, 13600),
        ("claim_transactions", "", 8, 2080),
        ("claims_by_class", "no_matching_policy", 1, 100),
        ("claims_by_class", "", 7, 2080),
        ("claims_by_class", "", 6, 1980),
    ]


def test_a_claim_between_two_rows_of_one_day_takes_the_larger_with_a_warning(whole, tmp_path):
    premiums = textwrap.dedent(RECORDS["premiums"]) + "P1,,2023-01-01,2023-12-31,9000,1,b"
    review = whole(write_records(tmp_path / "book", premiums=premiums))
    assert review("rate_relativities", "claims") == [1, 3]
    # Claim 5 is among them: P3's later row changes the zone, but leaves its exposure in the old one.
    assert "3 of them" in review.warning("in force at other levels")
    assert review("rate_load_history", "amount, losses", "part = 'damage' and load = 'catastrophe'") == [
        (1020, 350),
        (0, 530),
    ]


def test_a_change_of_level_is_followed_in_silence_and_a_reversed_one_with_a_warning(whole, tmp_path):
    header, first, *rest = textwrap.dedent(RECORDS["premiums"]).strip().splitlines()
    rest = [row for row in rest if ",460," not in row]
    moved = ["P1,2023-01-01,2023-02-01,2023-12-31,-3340,-1,a", "P1,2023-01-01,2023-02-01,2023-12-31,6680,1,b"]
    review = whole(write_records(tmp_path / "moved", premiums="\n".join([header, first, *moved, *rest])))
    assert review("rate_relativities", "claims") == [2, 2]
    assert not [each for each in review("run_warnings", "message") if "other levels" in each or "a month" in each]

    undone = [moved[1], "P1,2023-01-01,2023-02-01,2023-12-31,-6680,-1,b", "P3,2024-01-01,2024-12-31,2024-12-31,100,0,a"]
    review = whole(write_records(tmp_path / "undone", premiums="\n".join([header, first, *undone, *rest])))
    assert "2 of them, with losses of 1,050.00" in review.warning("in force at other levels")
    assert "1 of them, such as P3" in review.warning("A charge for a month or less")


UNFLAGGED = {"claim_transactions": RECORDS["claim_transactions"].replace("is_catastrophe", "note")}
STORMS = {"loss_loads": "load,year_ending,amount,losses\ncatastrophe,2020,5,100"}


@pytest.mark.parametrize(
    ("selections", "tables", "said"),
    [
        ({"loss_load///catastrophe": 0.1}, UNFLAGGED, "no claim has is_catastrophe"),
        ({}, UNFLAGGED | STORMS, "no claim has is_catastrophe"),
        ({"provision///modelled_catastrophes": 0.1}, UNFLAGGED, "no claim has is_catastrophe"),
        ({"loss_load///large_loss": 0.1, "large_loss_cap": None}, {}, "no large_loss_cap is selected"),
        ({"provision///catastrophe": 0.1}, {}, "select a loss_load of 0 with the key catastrophe"),
        ({"loss_load///excess": 0.1}, {}, "call it large_loss"),
        ({"provision///catastrophe": 0.1, "loss_load///catastrophe": 0}, {}, None),
        ({"loss_load///large_loss": 0.1, "loss_load///ulae": 0.1}, STORMS, None),
    ],
)
def test_losses_that_would_be_charged_twice_get_a_warning(checked, tmp_path, selections, tables, said):
    status, printed = checked(write_records(tmp_path / "book", selections, **tables), accepting=True)
    assert status == 0
    assert said in printed if said else "charge" not in printed


def test_without_units_flags_or_a_cap_there_is_no_exposure_and_no_load(whole, tmp_path):
    tables = UNFLAGGED | {"premiums": RECORDS["premiums"].replace("units", "cars")}
    review = whole(write_records(tmp_path / "book", {"large_loss_cap": None}, rating_factors=None, **tables))
    assert review("rate_premiums", "earned_exposure, claims") == [(None, 3), (None, 3)]
    assert review.indication("indicated_average_rate") is None
    assert review("rate_loads", "load") == []


def simulated(folder, rows):
    folder.mkdir()
    simulate.write_book(folder, rows, THROUGH)
    return folder


def test_a_large_book_gives_back_what_was_planted(whole, tmp_path):
    """With 30,000 claims of this spread, the need has a standard error of about 1 point, and a level one of 2 to 5%."""
    book = simulated(tmp_path / "book", 1_000_000)
    select(book, "class_credibility_claims", 1)
    review = whole(book)
    assert review("run_warnings", "message") == []
    assert review.indication("indicated_change") == approx(simulate.RATE_NEED, abs=0.025)
    assert review("rate_experience_fits", "annual_change")[0] == approx(simulate.LOSS_TREND, abs=0.015)
    [load] = review("rate_load_history", "sum(amount) / sum(losses)", "load = 'catastrophe'")
    assert load == approx(simulate.CATASTROPHE_LOAD, abs=0.01)

    errors, untouched = [], []
    columns = "variable, level, claims, current_factor, indicated_factor"
    bases = {row[0]: row for row in review("rate_relativities", columns, "is_base_level")}
    for variable, level, claims, present, indicated in review("rate_relativities", columns, "not is_base_level"):
        truth = {code: true for code, (_, true) in simulate.VARIABLES[variable].levels.items()}
        _, base, base_claims, *_ = bases[variable]
        # A claim's mean square is about 2.5 times its squared mean, and correlation adds a little.
        standard_error = (3 * (1 / claims + 1 / base_claims)) ** 0.5
        errors.append((indicated * truth[base] / truth[level] - 1) / standard_error)
        untouched.append((present * truth[base] / truth[level] - 1) / standard_error)
    assert max(map(abs, errors)) < 3.5
    assert sum(error**2 for error in errors) < 1.5 * len(errors) < sum(error**2 for error in untouched)


def test_a_review_of_records_equals_one_of_the_sums_that_it_published(home, tmp_path):
    book, sums = simulated(tmp_path / "book", 1), tmp_path / "sums"
    compute(home, book, quarter="2023Q3")
    shutil.copytree(book, sums, ignore=shutil.ignore_patterns("records"))
    select(sums, "large_loss_cap", None)
    (sums / "review.toml").write_text(
        'kind = "rate_indication"\nevaluation_date = 2023-09-30\neffective_date = 2025-01-01', encoding="utf-8"
    )
    levels = ", ".join(f"levels['{name}'] as {name}" for name in simulate.VARIABLES)
    for name, (table, columns) in {
        "experience": ("rate_yearly_experience", "* exclude (review, quarter, scenario)"),
        "triangles": ("rate_triangles", "* exclude (review, quarter, scenario)"),
        "loss_loads": ("rate_load_history", "coverage, part, load, year_ending, amount, losses"),
        "class_experience": ("rate_class_experience", f"{levels}, earned_exposure, losses, claims"),
        "policies": ("rate_policies", f"{levels}, policy_id, premium"),
    }.items():
        printed = command(home, "sql", f"select {columns} from {table}", "--format", "csv").stdout
        (sums / f"{name}.csv").write_text(printed, encoding="utf-8")
    compute(home, sums)

    from_records, from_sums = (results(home, name) for name in ("book", "sums"))
    assert from_records["rate_policy_impacts"]
    for table in from_records.keys() - {"rate_defaults"}:
        expected = [tuple(approx(x) if isinstance(x, float) else x for x in row) for row in from_records[table]]
        assert from_sums[table] == expected, table
    assert query(home, "select review from run_warnings where message not like '%lapse%'") == []
