"""The whole folders under tests/faults/whole. Each once gave a wrong figure with exit 0, and has a clean twin."""

import pytest

from losscost import ReviewError
from losscost._base.paths import ROOT
from support import accept_all, add_settings, command, copy_review, evaluated

CASES = ROOT / "tests" / "faults" / "whole"
# The stop, words of its message that give the mend, and the twin's change in percent.
STOPS = {
    "other-state-mixed-in": ("unused_column: premiums, state", 'keep = { state = "CO" }', -0.5),
    "incurred-includes-bulk": ("unused_column: triangles, bulk_and_ibnr", "seems to hold amounts", 4.3),
    "medical-paid-column": ("unused_column: loss_runs, medical_paid_to_date", "seems to hold amounts", -3.8),
    "rate-changes-line-column": ("unused_column: rate_changes, line", 'columns = { coverage = "line" }', 5.3),
    "loss-run-column-per-benefit": ("unused_column: loss_runs, medical_reserve", "add them into the column", -5.4),
    "loss-run-paid-and-incurred": ("unused_column: loss_runs, incurred", "seems to hold amounts", -5.4),
    "no-rate-history": ("no_rate_history: all", "no rows says that there were none", -9.9),
    "premium-trend-zero": ("no_premium_trend: all", "moves by +5.0% a year", -7.3),
    "claim-count-zero": ("no_claim_count: all", "the count is 0", 34.9),
    "claim-count-one-blank": ("no_claim_count: all", "in the years ending 2021-12-31", 14.2),
    "no-tail-short-triangle": ("no_tail: all", "A tail_factor of 1 says", 4.0),
    "extracts-overlap-in-part": ("overlapping_extracts: claim_transactions", "it repeats records/", -3.8),
    "policy-versions-restate-premium": ("repeated_policies: premiums", "each policy's last version", -5.4),
    "expense-named-twice": ("charged_twice: Commissions and commission", "under the same name", 3.9),
    "rate-change-new-and-renewal": ("repeated_change: rate_changes, 2022-09-01 renewals", "Give each change once", 4.1),
    "running-paid-total": ("balances_or_transactions: claim_transactions, indemnity_paid", "its own payment", -3.8),
    "payments-with-case-balance": ("balances_or_transactions: claim_transactions, case", "do not run off", -5.4),
    "one-amount-with-type": ("unused_column: claim_transactions, type", "a column of its own", -6.8),
    "growing-increments": ("increments_or_totals: triangles, paid company", 'amounts = "incremental"', 4.0),
    "sheet-named-paid": ("doubtful_meaning: triangles, basis", 'values = { basis = "paid" }', 3.9),
    "rate-change-typed-as-factor": (
        "unusual_value: rate_changes, 2023-01-01 0.97 renewals",
        "write the change, -0.03",
        5.5,
    ),
    "part-in-thousands": ("out_of_scale: medical", "scale = 1000", 3.9),
    "overall-counts-weak": ("out_of_scale: products", "scale = 1000", 11.7),
    "one-year-of-premium-short": ("out_of_scale: 2022", "it has 652,120 at present level", 0.8),
    "overall-drops-coverage": ("no_indication: products", "its losses at 12 months", 32.8),
    "loss-runs-open-only": ("claims_dropped: loss_runs", "Include closed claims", -3.8),
    "cumulative-rows-only-when-moved": ("missing_cells: triangles, reported company", "no cell at 36 months", 0.6),
    "acceptance-hides-new": ("unused_file: rate_change.csv", "The nearest table is rate_changes", -5.1),
    "auto-empty-selection": ("empty_selection: ocn_trend for trucks, collision", "0.015", 1.4),
}
REFUSED = {
    "formula-never-calculated": ("selections.xlsx, row 5, column value: '=AVERAGE.* \\(not calculated\\)", 0.8),
    "formula-stored-as-zero": ("rate_changes.xlsx, row 2, column change: '=103/100-1 \\(not calculated\\)", 0.8),
}
SAME = {"effective-date-ignored": -3.8, "what-if-partly-applied": 27.2}


def worked_out(folder):
    return evaluated(folder, what_if=next(folder.glob("what_ifs/*.csv"), None))


def change(found):
    is_auto = found.inputs.kind.word == "auto"
    table = "auto_summary where (line, coverage) = ('all', 'all')" if is_auto else "rate_summary"
    return round(100 * found.value(f"select indicated_change from {table}"), 1)


def test_every_case_is_tried():
    assert sorted(path.name for path in CASES.iterdir()) == sorted([*STOPS, *REFUSED, *SAME])


@pytest.mark.parametrize("case", STOPS)
def test_it_stops_with_its_mend_and_its_twin_gives_the_right_figure(case):
    key, mend, right = STOPS[case]
    sent, clean = worked_out(CASES / case / "as_sent"), worked_out(CASES / case / "clean")
    assert (sent.open.get(key), clean.open.get(key)) == ("stop", None)
    assert mend in sent.warnings[key.partition(":")[0]]
    assert change(clean) == right


@pytest.mark.parametrize("case", REFUSED)
def test_a_formula_with_no_result_is_refused(case):
    said, right = REFUSED[case]
    with pytest.raises(ReviewError, match=said):
        worked_out(CASES / case / "as_sent")
    assert change(worked_out(CASES / case / "clean")) == right


@pytest.mark.parametrize("case", SAME)
def test_what_the_user_said_is_done(case):
    sent, clean = worked_out(CASES / case / "as_sent"), worked_out(CASES / case / "clean")
    assert (change(sent), change(clean), sent.open) == (SAME[case], SAME[case], clean.open)


def test_the_line_that_a_stop_prints_mends_it(tmp_path):
    folder = copy_review(CASES / "growing-increments/as_sent", tmp_path)
    add_settings(folder, '[tables.triangles]\namounts = "incremental"')
    assert change(evaluated(folder)) == 4.0
    other = copy_review(CASES / "growing-increments/as_sent", tmp_path, "other")
    add_settings(other, '[tables.triangles]\namounts = "cumulative"')
    assert "increments_or_totals" not in evaluated(other).warnings


def test_there_is_no_overall_change_without_a_coverage_even_if_that_is_accepted(home, tmp_path):
    folder = accept_all(home, copy_review(CASES / "overall-drops-coverage/as_sent", tmp_path, "book"))
    done = command(home, "run", folder)
    assert (done.returncode, "premises" in done.stdout, "Overall" in done.stdout) == (0, True, False)
    assert command(home, "sql", "select count(*) from rate_summary", "--format", "csv").stdout.split()[1] == "0"
    report = (home.exhibits / "book/2025Q4/base/report.html").read_text("utf-8")
    assert ("has 2 coverages, and no overall change" in report, "This filing raises" in report) == (True, False)
    assert "+3.9%" not in (home.exhibits / "index.html").read_text("utf-8")
