"""The tie-out counts every published figure, and passes none that it should not."""

import hashlib
from decimal import Decimal

import pytest

from losscost._base.errors import ReviewError
from losscost._cli.reconcile import run_reconcile
from losscost._runs.tie_out import at_printed_decimals

SETTINGS = """
kind = "commercial_package"
state = "XX"
title = "A small review"
rounding = "filing"
experience_end_date = 2019-09-30
"""
RATES = "from (values ('007', 1.005::double), ('008', 1.011), (null, -0.25), ('009', null)) t(territory, rate)"
TOLERANCES = "table,column,where,tolerance\n"


@pytest.fixture
def review(warehouse, tmp_path):
    folder = tmp_path / "a"
    (folder / "published").mkdir(parents=True)
    (folder / "review.toml").write_text(SETTINGS)
    write(folder, _tables="table,keys\nrates,territory\n", rates="territory,rate\n007,1.01\n008,1.011\n,-0.3\n009,\n")
    digest = hashlib.sha256((folder / "review.toml").read_bytes()).hexdigest()
    hashes = f"map {{'review.toml': '{digest}', 'what-if:low.csv': '0'}}"
    warehouse.publish(rates=RATES, runs=f"select 'commercial_auto' as kind, {hashes} as input_hashes")
    return folder


@pytest.fixture
def reconcile(warehouse, review, capsys):
    def run(*folders, named=True):
        return run_reconcile(warehouse.home, list(folders or [review]), named), capsys.readouterr().out

    return run


def write(folder, **files):
    for name, text in files.items():
        (folder / "published" / f"{name}.csv").write_text(text)


@pytest.mark.parametrize(
    ("value", "printed", "expected"),
    [
        (1.005, "0.00", "1.01"),
        (-1.005, "0.00", "-1.01"),
        (1.0115 - 1, "0.000", "0.012"),
        (484.5, "0", "485"),
        (1.00499999, "0.00", "1.00"),
        (-0.0001, "0.00", "0.00"),
        (Decimal("2.4999999999999999"), "0", "2"),
    ],
)
def test_rounding_is_half_away_on_the_decimal_value(value, printed, expected):
    assert str(at_printed_decimals(value, Decimal(printed))) == expected


def test_the_reviews_own_quarter_ties_out(warehouse, reconcile):
    warehouse.publish(("a", "2019Q4"))
    passed, output = reconcile()
    assert passed
    assert output.endswith("3 published figures: 3 exact, 0 within tolerance, 0 off\n")
    assert "Warning" not in output


def test_a_tolerance_covers_only_its_rows_and_its_size(review, reconcile):
    write(
        review,
        rates="territory,rate\n007,1.006\n008,1.010\n,-0.252\n",
        _tolerances=TOLERANCES + "rates,rate,territory = '008' or territory is null,0.001\n",
    )
    passed, output = reconcile()
    assert not passed
    assert "0 exact, 1 within tolerance, 2 off" in output
    assert "rate for territory 007: published 1.006, warehouse has 1.005" in output


def test_whatever_is_missing_or_ambiguous_is_off(warehouse, review, reconcile):
    warehouse.publish(rates=RATES + " union all select '008', 1.011 union all select '010', 'nan'::double")
    write(
        review,
        _tables="table,keys\nrates,territory\nother,id\n",
        rates="territory,rate,claims\n7,1.01,\n009,0,\n007,,3\n008,1.011,\n010,1,\n",
        other="id,rate\n1,1\n",
        _tolerances=TOLERANCES + "rates,rate,,100\n",
    )
    passed, output = reconcile()
    assert not passed
    assert "0 exact, 0 within tolerance, 6 off" in output
    for reason in ("no such row", "null", "no such column", "2 rows", "nan", "no table"):
        assert f"warehouse has {reason}" in output


def test_a_what_if_counts_once_it_is_stored(warehouse, review, reconcile):
    (review / "what_ifs").mkdir()
    (review / "what_ifs" / "low_published.csv").write_text("line,coverage,indicated_change\ntrucks,otc,0.090\n")
    passed, output = reconcile()
    assert passed
    assert "What-if low is not counted" in output
    warehouse.declare("auto_statewide_indications", ["line"], line="text", coverage="text", indicated_change="double")
    indications = "select 'trucks' as line, 'otc' as coverage, 0.091 as indicated_change"
    warehouse.publish(("a", "2019Q3", "low"), auto_statewide_indications=indications)
    passed, output = reconcile()
    assert not passed
    assert "4 published figures: 3 exact, 0 within tolerance, 1 off" in output


def test_a_changed_input_is_reported(review, reconcile):
    (review / "review.toml").write_text(SETTINGS.replace("small", "changed"))
    assert "review.toml changed after scenario base was run" in reconcile()[1]


def test_a_review_with_nothing_to_compare_is_an_error_if_named_and_else_a_note(review, reconcile, tmp_path):
    bare, not_run = tmp_path / "bare", tmp_path / "not_run"
    bare.mkdir()
    (not_run / "published").mkdir(parents=True)
    (not_run / "review.toml").write_text(SETTINGS)
    for folder, message in [(bare, "no published/ folder"), (not_run, "has not been run for 2019Q3")]:
        with pytest.raises(ReviewError, match=message):
            reconcile(folder)
        passed, output = reconcile(folder, review, named=False)
        assert passed
        assert message in output
    assert not reconcile(bare, not_run, named=False)[0]


def test_a_malformed_file_is_named_with_its_row(review, reconcile):
    good = {"_tables": "table,keys\nrates,territory\n", "rates": "territory,rate\n007,1\n", "_tolerances": TOLERANCES}
    for name, text, message in [
        ("rates", "territory,rate\n007,1\n\n008,5%\n", "row 4: rate is '5%'"),
        ("rates", "territory,rate\n007,1,000\n", "row 2: it has 3 cells"),
        ("rates", "territory,rate\n007,1\n007,1\n", "row 3: it has the same territory as row 2"),
        ("rates", 'territory,rate\n"007,1\n', "row 2: this is not valid CSV"),
        ("rates", "", "row 1: the header lacks territory"),
        ("_tables", "table,keys\nabsent,id\n", "row 2: there is no file absent.csv"),
        ("_tolerances", TOLERANCES + "rates,rate,nothing = 1,0.1\n", "row 2: `where` is not a SQL condition"),
        ("_tolerances", TOLERANCES + "rates,rate,territory =,0.1\n", "row 2: `where` is not a SQL condition"),
        ("_tolerances", TOLERANCES + "rates,rat,,0.1\n", "row 2: rates.csv has no column"),
    ]:
        write(review, **{**good, name: text})
        with pytest.raises(ReviewError, match=f"{name}.csv, {message}"):
            reconcile()
    write(review, **good, unlisted="id,rate\n1,1\n")
    with pytest.raises(ReviewError, match=r"unlisted\.csv is not listed"):
        reconcile()
