"""The small inputs under tests/faults. Each lies over a base, and has a clean twin."""

import shutil

import pytest

from losscost import ReviewError
from losscost._base.paths import ROOT
from support import add_key, add_settings, edit_rows, evaluated, replace_text

FAULTS = ROOT / "tests" / "faults"
RESULTS = ("auto_statewide_indications", "auto_statewide_experience", "auto_development_factors", "auto_loss_costs")
# What the bases warn of by themselves.
OF_THE_BASE = {"unused_selection", "sample_leftovers", "short_storm_history"}
INJURY = "select factor_to_ultimate from auto_development_factors where coverage = 'bodily_injury' and age_months = 15"
LATEST = "and year_ending = '2025-06-30'"
INJURY_LOSSES = f"select losses from auto_reported_losses where coverage = 'bodily_injury' {LATEST}"
GARAGES = f"select round(aggregate_loss_costs) from auto_aggregate_loss_costs where line = 'auto_dealers' {LATEST}"
CAR_YEARS = f"select earned_car_years from auto_earned_exposures where coverage = 'otc' {LATEST}"
CHANGE = "select indicated_change from auto_statewide_indications where coverage = 'liability'"


def laid_out(case, parent, *layers):
    folder = parent / layers[-1]
    shutil.copytree(FAULTS / ("_records" if (FAULTS / case / "as_sent/records").exists() else "_sums"), folder)
    for layer in layers:
        shutil.copytree(FAULTS / case / layer, folder, dirs_exist_ok=True)
    if "clean" in layers:
        (folder / "triangles.xlsx").unlink(missing_ok=True)
    return folder


def twin(case, parent):
    found = evaluated(laid_out(case, parent, "as_sent", "clean"))
    assert found.warnings.keys() <= OF_THE_BASE
    return found


@pytest.mark.parametrize(
    ("case", "warned", "sql", "value"),
    [
        ("claims-system-conversion", {"opening_balances"}, INJURY, 1.429),
        ("triangle-full-square", {"late_cells"}, CHANGE, 0.045),
        ("occurrence-id-null", set(), INJURY_LOSSES.replace("2025", "2024"), 60_000),
        ("paid-cell-empty", set(), INJURY_LOSSES, 42_000),
        ("triangle-na-cells", set(), CHANGE, 0.045),
        ("triangle-quarterly-ages", {"cells_between_ages"}, CHANGE, 0.045),
        ("sheet-per-coverage", set(), CHANGE, 0.045),
        ("origin-bare-year", set(), CHANGE, 0.045),
        ("accident-date-corrected", {"accident_date_corrected"}, INJURY, 1.429),
        ("triangle-lags", {"lags"}, CHANGE, 0.045),
        ("storm-labels", {"storm_labels"}, f"select adjusted_losses from auto_wind_water where true {LATEST}", 13_800),
        ("endorsement-without-policy-date", {"no_policy_date"}, GARAGES, 50_105),
        ("expiry-date-exclusive", {"end_dates"}, CAR_YEARS, 100),
    ],
)
def test_it_gives_its_twins_result_as_it_is(tmp_path, case, warned, sql, value):
    found = evaluated(laid_out(case, tmp_path, "as_sent"))
    assert found.warnings.keys() - OF_THE_BASE == warned
    assert found.value(sql) == value
    # The conversion lacks the earliest link ratios, and nothing else.
    compared = RESULTS[:2] if "conversion" in case else RESULTS
    assert found.tables(*compared) == twin(case, tmp_path).tables(*compared)


def settings(text):
    return lambda folder: add_settings(folder, text)


def as_loss_runs(folder):
    (folder / "records/claim_transactions.csv").rename(folder / "records/loss_runs.csv")
    theirs = 'valuation_date = "transaction_date", indemnity_paid_to_date = "indemnity_paid"'
    theirs += ', indemnity_reserve = "indemnity_reserve_change", expense_paid_to_date = "expense_paid"'
    add_settings(folder, f"[tables.loss_runs]\ncolumns = {{ {theirs} }}")


def by_first_days(folder):
    for table in ("triangles", "reported_losses", "statewide_experience"):
        add_settings(folder, f'[tables.{table}]\ncolumns = {{ year_starting = "year_ending" }}')


NAMED = [
    (
        "optional-columns-renamed",
        ("unused_column", 'columns = { indemnity_reserve_change = "reserve_change" }'),
        settings("""
            [tables.claim_transactions.columns]
            indemnity_reserve_change = "reserve_change"
            expense_paid = "paid_expense"
            type_of_loss = "cause_of_loss"
        """),
        (INJURY_LOSSES, 42_000),
    ),
    (
        "loss-run-snapshots",
        ("balances_or_transactions", "records/loss_runs"),
        as_loss_runs,
        (INJURY_LOSSES.replace("2025", "2022"), 60_000),
    ),
    ("origin-first-day", ("first_day_as_year_end", "year_starting"), by_first_days, (INJURY, 1.494)),
    (
        "rate-change-as-factor",
        ("unusual_value", "For a factor of 0.95, write the change, -0.05"),
        lambda folder: replace_text(folder / "records/loss_cost_changes.csv", "0.95", "-0.05"),
        (GARAGES, 36_500 * 0.95),
    ),
    (
        "triangle-incremental",
        ("increments_or_totals", 'amounts = "incremental"'),
        settings('[tables.triangles]\namounts = "incremental"'),
        (CHANGE, 0.045),
    ),
]


@pytest.mark.parametrize(("case", "warning", "mend", "figure"), NAMED, ids=[case[0] for case in NAMED])
def test_it_is_named_and_then_gives_its_twins_result(tmp_path, case, warning, mend, figure):
    folder = laid_out(case, tmp_path, "as_sent")
    assert warning[1] in evaluated(folder).warnings[warning[0]]
    mend(folder)
    found = evaluated(folder)
    assert found.warnings.keys() <= OF_THE_BASE
    assert found.value(figure[0]) == figure[1]
    assert found.tables(*RESULTS) == twin(case, tmp_path).tables(*RESULTS)


def test_a_part_with_no_claims_is_named(tmp_path):
    said = evaluated(laid_out("loss-part-missing", tmp_path, "as_sent")).warnings["missing_claims"]
    assert "line trucks, coverage bodily_injury" in said
    assert twin("loss-part-missing", tmp_path).value(INJURY_LOSSES) == 42_000


def test_premium_with_no_end_is_refused(tmp_path):
    with pytest.raises(ReviewError, match=r"premiums\.csv, row 6, column end_date: 9999-12-31 stands for no end"):
        evaluated(laid_out("premium-open-end", tmp_path, "as_sent"))
    assert twin("premium-open-end", tmp_path).value(GARAGES) == 40_150


def test_a_conversion_after_stray_transactions(tmp_path):
    folder = laid_out("claims-system-conversion", tmp_path, "as_sent")
    with (folder / "records/claim_transactions.csv").open("a") as file:
        file.write("S1,,trucks,bodily_injury,01,,2021-03-01,2021-03-05,0,0,0\n")
    assert "set transactions_start_date = 2023-01-01" in evaluated(folder).warnings["opening_balances"]
    add_key(folder, "transactions_start_date = 2023-01-01")
    found = evaluated(folder)
    assert (found.value(INJURY), found.warnings.keys() - OF_THE_BASE) == (1.429, set())


@pytest.mark.parametrize("years", [("2021", "2022"), ("2023",), ("2025",)])
def test_years_with_no_claims_are_named(tmp_path, years):
    folder = laid_out("paid-cell-empty", tmp_path, "as_sent", "clean")
    path = folder / "records/claim_transactions.csv"
    path.write_text("".join(line for line in path.read_text().splitlines(True) if line[1:5] not in years))
    assert f"the whole book, year_ending {years[0]}-06-30, claims 0" in evaluated(folder).warnings["missing_claims"]


def test_yearly_totals_are_not_taken_for_policies_in_silence(tmp_path):
    folder = laid_out("rate-change-as-factor", tmp_path, "as_sent", "clean")
    edit_rows(folder / "records/premiums.csv", lambda row: {"policy_id": ""})
    assert "auto_dealers otc premium has one row for each period" in evaluated(folder).warnings["totals_as_policies"]


def test_a_correction_counts_from_the_quarter_that_knows_it(tmp_path):
    folder = laid_out("paid-cell-empty", tmp_path, "as_sent", "clean")
    with (folder / "records/claim_transactions.csv").open("a") as file:
        file.write("M,,trucks,property_damage,01,,2024-06-30,2024-07-05,500,0,0\n")
        file.write("M,,trucks,property_damage,01,,2024-07-01,2025-01-05,0,0,0\n")
    losses = "select list(losses order by year_ending)[4:] from auto_reported_losses where coverage = 'property_damage'"
    assert evaluated(folder, "2024Q3").value(losses) == [9_500]
    assert evaluated(folder, "2025Q3").value(losses) == [9_000, 9_500]
