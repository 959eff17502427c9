import pytest

from losscost._base.errors import ReviewError
from support import built, edit_rows, keep_rows, replace_text, select


def test_a_coverage_with_no_losses_has_no_relativity_but_one(package):
    edit_rows(package / "experience.csv", lambda row: row["coverage"] == "products" and {"experience_ratio": 0})
    with built(package, "int_package_cells_weighted") as build:
        found = build.sql("select distinct relativity from int_package_cells_weighted where coverage = 'products'")
        assert found.fetchall() == [(1,)]


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (
            lambda p: keep_rows(
                p / "experience.csv", lambda r: (r["coverage"], r["type_of_policy"]) != ("products", "10")
            ),
            "monoline",
        ),
        (lambda p: replace_text(p / "implicit_factors.csv", "1878,0.658", "1878,0.7"), "share one"),
        (
            lambda p: select(p, "full_credibility_occurrences", None, coverage="products"),
            "full_credibility_occurrences",
        ),
    ],
)
def test_what_the_method_calls_an_error_is_a_sentence(package, edit, said):
    edit(package)
    with pytest.raises(ReviewError, match=said), built(package, "int_package_levels_listed"):
        pass
