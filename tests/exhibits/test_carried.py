"""What a run writes for the next review reads back, and with the same losses brings no change twice."""

import shutil

import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._runs.exhibits import write_exhibits
from support import (
    AUTO,
    INDICATION,
    PACKAGE,
    built,
    compute,
    copy_review,
    edit_rows,
    evaluated,
    query,
    read_rows,
    replace_text,
    select,
    write_rows,
)


def carry(exhibits, folder):
    for file in exhibits.glob("*.csv"):
        shutil.copy(file, folder / "records" if file.stem == "loss_cost_changes" else folder)
    return folder


def next_review(reviewed, exhibits_of, name, tmp_path):
    folder = copy_review(reviewed / name, tmp_path)
    return built(carry(exhibits_of(name), folder))


def test_the_revised_loss_costs_read_back_as_the_present_ones(reviewed, exhibits_of, tmp_path):
    key = "line, coverage, territory, rating_class"
    given = "from auto_loss_costs where review = 'awkward_auto' and not is_derived order by all"
    revised = query(Home(reviewed / "home"), f"select {key}, revised_loss_cost {given}")
    with next_review(reviewed, exhibits_of, "awkward_auto", tmp_path) as build:
        assert build.sql(f"select {key}, loss_cost from raw.present_loss_costs order by all").fetchall() == revised
    assert len(revised) == len(read_rows(reviewed / "awkward_auto" / "present_loss_costs.csv"))
    assert ("trucks", "liability", "007", "<25") in [row[:4] for row in revised]


def test_the_proposed_factors_read_back_as_the_present_ones(reviewed, exhibits_of, tmp_path):
    ours = "where review = 'awkward_classes'"
    proposed = query(
        Home(reviewed / "home"), f"select coverage, variable, level, proposed_factor from rate_relativities {ours}"
    )
    with next_review(reviewed, exhibits_of, "awkward_classes", tmp_path) as build:
        found = set(build.sql("select coverage, variable, level, factor from raw.rating_factors").fetchall())
    assert found > set(proposed)
    assert sorted((row[0], row[3]) for row in found - set(proposed)) == [("Passed over", x) for x in (1, 1, 1, 2)]


def test_the_capped_factors_read_back_as_the_current_ones(reviewed, exhibits_of, tmp_path):
    home, ours = Home(reviewed / "home"), "where review = 'awkward_package' order by all"
    pmfs = query(home, f"select type_of_policy, label, property_pmf, liability_pmf from package_manual_factors {ours}")
    ipmfs = query(home, f"select coverage, type_of_policy, capped_ipmf from package_implicit_factors {ours}")
    with next_review(reviewed, exhibits_of, "awkward_package", tmp_path) as build:
        types = "select type_of_policy, label, current_property_pmf, current_liability_pmf from raw.types_of_policy"
        assert set(build.sql(types).fetchall()) == {*pmfs, ("10", "Monoline", None, None)}
        implicit = build.sql("from raw.implicit_factors order by all")
        assert implicit.select("coverage, type_of_policy, current_ipmf").fetchall() == ipmfs
        assert set(implicit.filter("aggregate_loss_costs is null").select("coverage").fetchall()) == {
            ("basic_group_2",)
        }
    assert pmfs[0][0] == "007"


@pytest.mark.parametrize("name", [AUTO.name, "auto_records"])
def test_an_auto_reviews_experience_ratios_fall_by_the_change_filed(reviewed, exhibits_of, tmp_path, name):
    home, source = Home(reviewed / "home"), AUTO if name == AUTO.name else reviewed / name
    second = evaluated(carry(exhibits_of(name), copy_review(source, tmp_path)))
    ours = f"where review = '{name}' order by line, coverage"
    first = query(
        home, f"select average_experience_ratio / (1 + filed_change) from latest.auto_statewide_indications {ours}"
    )
    found = second.rows("select average_experience_ratio from auto_statewide_indications order by line, coverage")
    # Whole-dollar loss costs bring in a change only to within their rounding.
    assert [x for (x,) in found] == pytest.approx([x for (x,) in first], abs=0.004)
    assert not {"future_date", "repeated_change", "totals_differ"} & second.warnings.keys()

    level = "experience_loss_cost / underlying_loss_cost * present_loss_cost"
    first = query(home, f"select {level} from latest.auto_territory_relativities {ours}, territory")
    found = second.rows(f"select {level} from auto_territory_relativities order by line, coverage, territory")
    assert [x for (x,) in found] == pytest.approx([x for (x,) in first])


def test_total_limits_loss_costs_are_brought_to_the_new_level(exhibits_of):
    def trucks(folder):
        return float(
            max(
                read_rows(folder / "statewide_experience.csv"),
                key=lambda row: float(row["total_limits_loss_costs"] or 0),
            )["total_limits_loss_costs"]
        )

    assert trucks(exhibits_of(AUTO.name)) == pytest.approx(trucks(AUTO) * 1.118)


def test_a_packages_losses_stay_the_same_at_monoline_prices(reviewed, exhibits_of, tmp_path):
    folder = carry(exhibits_of(PACKAGE.name), copy_review(PACKAGE, tmp_path))
    first, second = evaluated(PACKAGE), evaluated(folder)
    at_monoline = """
        select experience_ratio * coalesce(current_ipmf, 1), latest_year_loss_costs / coalesce(current_ipmf, 1)
        from package_cells left join package_implicit_factors using (coverage, type_of_policy)
        where type_of_policy <> 'multiline' order by coverage, type_of_policy, class_group, territory
    """
    assert second.rows(at_monoline) == [pytest.approx(row) for row in first.rows(at_monoline)]
    bases = "select base_loss_costs from package_implicit_factors order by coverage, type_of_policy"
    assert second.rows(bases) == [pytest.approx(row) for row in first.rows(bases)]
    mercantile = "select indicated_change from package_implicit_factors where coverage = 'products' "
    mercantile += "and type_of_policy = '34'"
    assert second.value(mercantile) < first.value(mercantile) - 0.03


def test_a_multiline_coverage_whose_factors_have_parted_is_accepted(exhibits_of, tmp_path):
    """The what-if selects one type's inland marine factor."""
    folder = carry(exhibits_of(PACKAGE.name, "edited"), copy_review(PACKAGE, tmp_path))
    second = evaluated(folder)
    marine = "from package_implicit_factors where coverage = 'inland_marine'"
    [(factors, mean, given)] = second.rows(
        f"select count(distinct current_ipmf), sum(aggregate_loss_costs) / sum(base_loss_costs), "
        f"min(multiline_ipmf) {marine}"
    )
    assert (factors, given) == (2, pytest.approx(mean))
    edit_rows(folder / "implicit_factors.csv", lambda row: {"multiline_ipmf": ""})
    with pytest.raises(ReviewError, match="must share one current_ipmf"):
        evaluated(folder)


def test_an_indications_premium_rises_by_the_change_selected(exhibits_of, tmp_path):
    folder = carry(exhibits_of(INDICATION.name), copy_review(INDICATION, tmp_path))
    first = evaluated(INDICATION)
    day = first.value("select effective_date from raw.review")
    replace_text(
        folder / "review.toml", f"effective_date = {day}", f"effective_date = {day.replace(year=day.year + 1)}"
    )
    expected = first.rows("select on_level_premium * (1 + selected_change) from rate_indications order by coverage")
    found = evaluated(folder).rows("select on_level_premium from rate_indications order by coverage")
    assert found == [pytest.approx(row) for row in expected]


@pytest.mark.usefixtures("despite_stops")
def test_rate_changes_that_are_dated_later_are_carried_too(home, tmp_path):
    folder = copy_review(INDICATION, tmp_path)
    later = [
        {"coverage": "Liability", "effective_date": "2026-07-01", "change": 0.5, "applies_to": "renewals"},
        {"coverage": "Collision", "effective_date": "2026-07-01", "change": 0.01, "applies_to": "all_policies"},
        {"coverage": "", "effective_date": "2027-01-01", "change": -0.02, "applies_to": "renewals"},
    ]
    write_rows(folder / "rate_changes.csv", [*read_rows(folder / "rate_changes.csv"), *later])
    for coverage, change in {"Liability": 0.06, "Collision": 0.03}.items():
        select(folder, "selected_change", change, coverage=coverage)
    key = compute(home, folder)
    write_exhibits(home, key)
    rows = [tuple(row.values()) for row in read_rows(home.exhibits_of(key) / "rate_changes.csv")]
    assert len([row for row in rows if row[1] < "2026"]) == len(read_rows(INDICATION / "rate_changes.csv"))
    assert [row for row in rows if row[1] > "2026"] == [
        ("Collision", "2026-07-01", "0.01", "all_policies"),
        ("Collision", "2026-07-01", "0.03", "renewals"),
        ("Collision", "2027-01-01", "-0.02", "renewals"),
        ("Liability", "2026-07-01", "0.06", "renewals"),
        ("Liability", "2027-01-01", "-0.02", "renewals"),
    ]
