"""Whole runs: other people's reviews, the sample, and the commands that every kind has."""

import math

import pytest
from pytest import approx

from awkward_indications import awkward_indication
from losscost._base.paths import Home
from losscost._kinds import kind_named
from support import command, compute, despite_stops, outside, query, read_rows, results, value

OUTSIDE = ["auto", "homeowners", "workers-comp", "ultimates", "schedule-p", "classes"]


@pytest.fixture(scope="module")
def others(once):
    folders = [outside(f"indication-{name}") for name in OUTSIDE]

    def fill(folder):
        for review in folders:
            compute(Home(folder / "home"), review)

    with despite_stops():
        return Home(once("outside_indications", fill) / "home")


def test_the_textbook_reviews_stop_only_for_what_they_lack(others):
    stops = "select distinct review, name from run_warnings where level = 'stop' and review not like '%schedule-p'"
    # The homeowners example gives one claim count for all its years, and these others give no rate history.
    assert query(others, f"{stops} order by all") == [
        ("indication-homeowners", "no_claim_count"),
        ("indication-ultimates", "no_rate_history"),
        ("indication-workers-comp", "no_rate_history"),
    ]


@pytest.mark.parametrize("name", OUTSIDE)
def test_no_published_figure_is_off(others, name):
    done = command(others, "reconcile", outside(f"indication-{name}"))
    assert done.returncode == 0, done.stdout
    assert done.stdout.strip().endswith(", 0 off")
    assert not done.stdout.strip().splitlines()[-1].startswith("0 ")


def test_the_textbooks_answers(others):
    def of(name, column):
        return value(others, f"select {column} from rate_indications where review = 'indication-{name}'")

    assert round(of("auto", "indicated_change"), 3) == -0.062
    assert round(of("workers-comp", "indicated_change"), 3) == 0.108
    assert of("homeowners", "indicated_change") is None


def test_schedule_p_has_no_infinity_and_marks_its_weak_answers(others):
    cells = [cell for rows in results(others, "indication-schedule-p").values() for row in rows for cell in row]
    assert all(math.isfinite(cell) for cell in cells if isinstance(cell, float))

    rows = query(others, "select coverage, indicated_change, is_weak from rate_indications where review like '%-p'")
    weak = {coverage for coverage, _, is_weak in rows if is_weak}
    assert len(rows) == 158
    assert {coverage for coverage, change, _ in rows if abs(change) > 0.5} < weak
    assert len(weak) < 100
    experience = read_rows(outside("indication-schedule-p") / "experience.csv")
    assert {
        row["coverage"] for row in experience if "1997" in row["year_ending"] and float(row["earned_premium"]) <= 0
    } < weak
    warnings = "".join(
        message for (message,) in query(others, "select message from run_warnings where review like '%-p'")
    )
    assert [coverage for coverage in weak if f"\n  {coverage}: " not in warnings] == []


def test_only_a_review_with_a_class_plan_has_its_stages():
    kind = kind_named("rate_indication")
    assert kind.idle_stages({"experience", "triangles"}) >= {"Class relativities", "Re-rating policies", "Base rate"}
    assert kind.idle_stages({"experience", "rating_factors"}) == set()


def test_the_sample_runs_with_no_warning_and_takes_a_what_if_and_a_lock(home, tmp_path):
    def typed(*arguments, status=0):
        done = command(home, *arguments, cwd=tmp_path)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    typed("init", "mine", "--kind", "indication")
    printed = typed("check", "mine") + typed("run", "mine")
    assert "arning" not in printed
    assert "Publishing" in printed
    assert "Class relativities" not in printed
    assert value(home, "select count(*) from run_warnings") == 0
    assert value(home, "select count(*) from rate_indications where abs(indicated_change) < 0.25 and not is_weak") == 2

    typed("run", "mine", "--what-if", "mine/what_ifs/higher_severity.csv")
    printed = typed("diff", "mine", "--from", "base", "--to", "higher_severity")
    assert "severity_trend" in printed
    assert "rate level" in printed.lower()

    typed("lock", "mine", "--quarter", "2025Q4")
    assert "locked" in typed("run", "mine", status=1)


def test_the_passed_over_and_the_weak_are_the_subjects_of_warnings(whole, tmp_path):
    awkward_indication(tmp_path / "awkward")
    found = whole(tmp_path / "awkward")("run_warnings", "subject, message")
    assert [subject for subject, said in found if "Empty: No complete year has premium" in said] == ["Empty"]
    assert "Thin" in [subject for subject, said in found if "0 or less" in said]


TRENDS = {"loss_trend": 0.04, "projected_loss_trend": 0.02, "premium_trend": 0.01, "projected_premium_trend": 0.03}


@pytest.mark.parametrize("method", ["loss_ratio", "pure_premium"])
def test_a_sensitivity_is_the_what_if_that_says_the_same(work, method):
    selections = TRENDS | {"credibility": 0.6, "fixed_share": 0.3, "selected_ultimate///2022": 500}
    selections |= {f"expected_{method}": 0.6 if method == "loss_ratio" else 60}
    selections |= {"ultimate_weight_12///reported_cape_cod": 1}
    settings = {"indication_method": method}
    found = dict(
        work("rate_sensitivities", selections, settings)("rate_sensitivities", "sensitivity, indicated_change")
    )

    what_ifs = {
        f"{of}_trend_{way}": {name: trend + step for name, trend in TRENDS.items() if of in name}
        for of in ("loss", "premium")
        for way, step in {"up": 0.01, "down": -0.01}.items()
    }
    for technique in ("chain_ladder", "bornhuetter_ferguson", "benktander", "cape_cod"):
        removed = {"selected_ultimate///2022": None, "ultimate_weight_12///reported_cape_cod": None}
        what_ifs[f"reported_{technique}"] = removed | {f"ultimate_weight///reported_{technique}": 1}
    expected = {
        name: work("rate_indications", selections | rows, settings).indication("indicated_change")
        for name, rows in what_ifs.items()
    }
    assert found == approx(expected, abs=1e-12)
    assert len({round(change, 6) for change in found.values()}) == len(found)


def test_a_review_under_reviews_can_be_named_alone(home, tmp_path):
    command(home, "init", "reviews/mine", "--kind", "indication", cwd=tmp_path)
    assert "No mistakes found." in command(home, "check", "mine", cwd=tmp_path).stdout
    assert "does not exist" in command(home, "check", "other", cwd=tmp_path).stderr
