from math import prod

import pytest
from tiny_books import claim, keyed, premium, write_tiny_book

from losscost._base.errors import ReviewError
from support import built, edit_rows, evaluated, read_rows, select, write_rows


def cell(coverage, type_of_policy, class_group="01"):
    return {"coverage": coverage, "type_of_policy": type_of_policy, "class_group": class_group}


def package_claim(accident, *transactions, **about):
    return claim(accident, *transactions, line=None, territory=None, **about)


def test_records_become_yearly_cells_and_cells(tmp_path):
    fire, office, liability = cell("fire", "10"), cell("fire", "33"), cell("general_liability", "10")
    years = [("2016-07-01", "2017-06-30"), ("2017-07-01", "2018-06-30"), ("2018-07-01", "2019-06-30")]
    folder = write_tiny_book(
        tmp_path / "book",
        "package",
        premiums=[
            premium(*year, 3000, deviation_factor=1.5, **of) for year in years for of in (fire, office, liability)
        ],
        loss_cost_changes=[{"coverage": "fire", "effective_date": "2018-07-01", "change": 0.1}],
        claim_transactions=[
            # Too old for the experience, but not for the triangle or the load: 100,000 grows to the cap of 150,000.
            *package_claim("2017-01-01", ("2017-02-01", 0, 100_000), ("2018-02-01", 200_000, -100_000), **fire),
            *package_claim("2019-01-01", ("2019-02-01", 10_000, 30_000, 2_000), **office),
            *package_claim("2019-01-01", ("2019-02-01", 8_000), **cell("fire", "33", "no exposure")),
            *package_claim("2019-01-01", ("2019-02-01", 0, 130_000, 5_000), **liability),
        ],
    )
    select(folder, "experience_years", 2)
    select(folder, "exposure_trend", 0.02, coverage="fire")
    with built(folder, "package_cells", quarter="2019Q3") as build:
        yearly = "select coverage, type_of_policy, class_group, year(year_ending), {} from package_yearly_experience"
        loss_costs, losses = (keyed(build, yearly.format(column)) for column in ("loss_costs", "losses"))
        cells = build.sql("from package_cells where type_of_policy = '33' order by class_group").fetchall()

    office_loss_costs = [2000 * 1.1 * 0.9 * 1.02**4, 2000 * 0.9 * 1.02**3]
    office_losses = 42_000 * (250_000 / 200_000) * 1.1 * 1.5 * 1.04**3
    assert {year for *_, year in loss_costs} == {2018, 2019}
    assert [loss_costs["fire", "33", "01", year] for year in (2018, 2019)] == pytest.approx(office_loss_costs)
    assert loss_costs["general_liability", "10", "01", 2019] == pytest.approx(2000)
    assert [losses["fire", "33", "01", year] for year in (2018, 2019)] == pytest.approx([0, office_losses])
    assert losses["general_liability", "10", "01", 2019] == pytest.approx(105_000 * 1.1 * 1.055**3)
    volume = sum(office_loss_costs)
    assert cells == [
        pytest.approx(("fire", "33", "01", "", office_loss_costs[1], volume, office_losses / volume, 1, None)),
        ("fire", "33", "no exposure", "", 0, 0, 0, 1, None),
    ]


def test_a_cell_whose_return_premium_exceeds_its_premium_has_no_weight(tmp_path):
    latest, earlier = ("2018-07-01", "2019-06-30"), ("2017-07-01", "2018-06-30")
    folder = write_tiny_book(
        tmp_path / "book",
        "package",
        premiums=[
            premium(*earlier, 500, **cell("fire", "10", "01")),
            premium(*latest, -0.01, **cell("fire", "10", "01")),
            premium(*earlier, -90, **cell("fire", "10", "02")),
            premium(*latest, 40, **cell("fire", "10", "02")),
        ],
        claim_transactions=package_claim("2019-01-01", ("2019-02-01", 70), **cell("fire", "10", "02")),
    )
    with built(folder, "package_cells", quarter="2019Q3") as build:
        figures = "[latest_year_loss_costs, experience_period_loss_costs, experience_ratio]"
        cells = keyed(build, f"select class_group, {figures} from package_cells")
    assert cells == {"01": pytest.approx([0, 499.99, 0]), "02": [0, 0, 0]}


def test_an_estimate_of_credibility_needs_yearly_cells(package):
    select(package, "estimate_cell_credibility", 1, coverage="products")
    with pytest.raises(ReviewError, match="yearly_experience"), built(package, "package_cell_credibility"):
        pass


def test_premium_is_brought_to_the_basic_limit_only_where_losses_are(tmp_path):
    cells = [cell(coverage, "10") for coverage in ("fire", "general_liability")]
    folder = write_tiny_book(
        tmp_path / "book",
        "package",
        premiums=[premium("2018-07-01", "2019-06-30", 3000, deviation_factor=1.5, **of) for of in cells],
        claim_transactions=[row for of in cells for row in package_claim("2019-01-01", ("2019-02-01", 70), **of)],
    )

    def loss_costs():
        review = evaluated(folder, "2019Q3")
        found = review.rows("select latest_year_loss_costs from package_cells order by coverage")
        return [round(amount, 4) for (amount,) in found], "no_limit_factors" in review.warnings

    assert loss_costs() == ([2000, 2000], True)
    edit_rows(folder / "records" / "premiums.csv", lambda row: {"increased_limit_factor": 1.25})
    assert loss_costs() == ([2000, 1600], False)
    given = read_rows(folder / "records" / "premiums.csv")
    older = given[-1] | {"start_date": "2017-07-01", "end_date": "2018-06-30", "increased_limit_factor": ""}
    write_rows(folder / "records" / "premiums.csv", [*given, older])
    assert loss_costs() == ([2000, 1600], True)
    select(folder, "basic_limit", None, coverage="general_liability")
    assert loss_costs() == ([2000, 2000], False)


def test_monoline_changes(package):
    select(package, "statewide_change", 0.1, coverage="products")
    review = evaluated(package)
    changes = "select coverage, class_group, territory, indicated_change from package_monoline_changes"
    found = {row[:3]: row[3] for row in review.rows(changes)}
    # From the filing's balanced relativities: 1.1 x 0.929 for monoline x 1.058 for the class group.
    assert found["products", "03", ""] == 0.081
    assert "basic_group_2" not in {coverage for coverage, _, _ in found}

    levels = "select variable, level, balanced_relativity from package_relativities where coverage = 'local_products'"
    assert sum(coverage == "local_products" for coverage, _, _ in found) > 4
    balanced = {row[:2]: row[2] for row in review.rows(levels)}
    for (coverage, class_group, territory), change in found.items():
        if coverage == "local_products":
            factors = balanced["type_of_policy", "10"], balanced["class_group", class_group]
            assert change == pytest.approx(prod(factors) * balanced["territory", territory] - 1, abs=0.0005)
