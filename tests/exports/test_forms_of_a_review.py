"""One review, written in many of the forms that exports take, gives one result."""

import csv
import json
import random
from datetime import date
from functools import cache

import openpyxl
import pytest

from losscost._base.calendar import month_end
from support import AUTO, INDICATION, add_settings, copy_review, evaluated, outside, read_rows, write_rows
from tiny_indications import write_review

SAMPLES = {
    AUTO: (("auto_statewide_indications", "auto_development_factors", "auto_loss_costs"), date(2019, 9, 30), 15),
    INDICATION: (("rate_indications", "rate_development_factors", "rate_premiums"), date(2025, 12, 31), 12),
}
MONEY = {"losses", "wind_water_losses", "aggregate_loss_costs", "total_limits_loss_costs", "earned_premium"}
MONEY |= {"paid_losses", "reported_losses"}


@cache
def expected(sample):
    found = evaluated(sample)
    return found.tables(*SAMPLES[sample][0]), set(found.warnings)


def last_day(cell):
    return date.fromisoformat(cell if "-" in cell else f"{cell}-12-31")


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {toml(each)}" for key, each in value.items()) + " }"
    return json.dumps(value)


def reshape_triangle(rows, chance, settings, first_age):
    if chance.random() < 0.4:
        settings["amounts"], before = "incremental", {}
        for row in sorted(rows, key=lambda row: int(row["age_months"])):
            year, total = tuple(v for k, v in row.items() if k not in ("age_months", "losses")), float(row["losses"])
            row["losses"], before[year] = repr(total - before.get(year, 0)), total
    form = chance.choice(["age_months", "valuation_date", "lag"])
    start = chance.randint(0, 1)
    for row in rows:
        age = int(row.pop("age_months"))
        valued = month_end(last_day(row["year_ending"]), age - 12)
        row[form] = str({"age_months": age, "valuation_date": valued, "lag": (age - first_age) // 12 + start}[form])
    spread = chance.choice([None, form, "basis" if "basis" in rows[0] else None])
    if not spread:
        return rows
    wide = {}
    for row in rows:
        code, losses = row.pop(spread), row.pop("losses")
        heading = {"basis": f"{code}_losses", "lag": f"Lag {code}"}.get(spread, code)
        wide.setdefault(tuple(row.values()), row)[heading] = losses
    names = list(dict.fromkeys(name for row in wide.values() for name in row))
    empty = chance.choice(["", "NA", "NULL", "-", "n/a"])
    return [{name: row.get(name, empty) for name in names} for row in wide.values()]


def rewrite(folder, table, chance, first_age, may_be_bare):
    rows, settings = read_rows(folder / f"{table}.csv"), {}
    (folder / f"{table}.csv").unlink()
    if table == "triangles":
        rows = reshape_triangle(rows, chance, settings, first_age)
    is_money = [name for name in rows[0] if name in MONEY or name[0].isdigit() or name.startswith("Lag")]
    scale = chance.choice([None, "setting", "row of units"])
    for row in rows if scale else ():
        row.update({name: repr(float(row[name]) / 1000) for name in is_money if row[name][-1:].isdigit()})
    if scale == "setting":
        settings["scale"] = 1000
    years = chance.choice(["as is", "serial", "first day", "bare" if may_be_bare else "as is"])
    for row in rows:
        day = last_day(row["year_ending"])
        first = month_end(day, -12).toordinal() + 1
        serial = str((day - date(1899, 12, 30)).days)
        forms = {"serial": serial, "bare": str(day.year), "first day": str(date.fromordinal(first))}
        row["year_ending"] = forms.get(years, row["year_ending"])
    theirs = {name: f"Their {name.upper()}" for name in rows[0] if name.islower() and chance.random() < 0.4}
    theirs |= {"year_ending": "Origin"} if years == "first day" else {}
    settings["columns"] = {"year_starting" if h == "Origin" else name: h for name, h in theirs.items()}
    if chance.random() < 0.5:
        settings["codes"] = {"coverage": {f"#é{row['coverage']}": row["coverage"] for row in rows}}
        rows = [row | {"coverage": f"#é{row['coverage']}"} for row in rows]
    if chance.random() < 0.5:
        settings["keep"] = {"Company": ["7", "8"]}
        rows = [row | {"Company": code} for row in rows for code in (chance.choice("78"), "9")]
        rows[0]["Company"], rows[2]["Company"] = "7", "8"
    chance.shuffle(rows)
    header = [theirs.get(name, name) for name in rows[0]]
    top = [header, *[["($000)" * (name in is_money) for name in rows[0]]] * (scale == "row of units")]
    cells = [list(row.values()) for row in rows]
    suffix = chance.choice([".csv", ".txt", ".xlsx", ".xlsm"])
    path = folder / f"{table}{suffix}"
    if chance.random() < 0.5:
        path, settings["file"] = folder.parent / f"their {table}{suffix}", f"../their {table}{suffix}"
    if suffix.startswith(".xls"):
        book = openpyxl.Workbook()
        for number, part in enumerate((cells[::2], cells[1::2])):
            sheet = book.create_sheet(f"Part {number}")
            for row in top + part:
                sheet.append(row)
        book.save(path)
    else:
        settings["encoding"] = chance.choice(["cp1250", "cp850", "utf-8"])
        with path.open("w", newline="", encoding=settings["encoding"]) as file:
            csv.writer(file, delimiter=chance.choice(",\t|")).writerows(top + cells)
    add_settings(folder, "\n".join([f"[tables.{table}]", *(f"{key} = {toml(each)}" for key, each in settings.items())]))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_many_forms_give_one_result(tmp_path, sample, seed):
    folder, chance = copy_review(sample, tmp_path), random.Random(seed)
    results, _, first_age = SAMPLES[sample]
    tables = ["triangles", *(["statewide_experience", "reported_losses"] if sample == AUTO else ["experience"])]
    dated = chance.choice(tables)
    for table in tables:
        rewrite(folder, table, chance, first_age, may_be_bare=table != dated)
    found = evaluated(folder)
    assert (found.tables(*results), set(found.warnings)) == expected(sample)


def by_period(folder, months, by_date):
    """Each period has an equal share of its year, and is valued at the end of every period."""
    count, years = 12 // months, {2022: (400, 500, 550), 2023: (480, 600), 2024: (560,)}
    experience, cells = [], []
    for year, values in years.items():
        for number in range(count):
            last = month_end(date(year, months * (number + 1), 1))
            label = f"{year}Q{number + 1}" if months == 3 else f"{year}-{number + 1:02}"
            experience.append({"year_ending": label, "earned_premium": 1200 / count, "claims": 480 / count})
            for age in range(months, 12 * len(values) - months * number + 1, months):
                valued = month_end(last, age - months)
                when = {"valuation_date": valued} if by_date else {"age_months": age}
                share = values[valued.year - year] if valued.month == 12 else values[max(valued.year - year - 1, 0)]
                cells.append({"year_ending": last, **when, "losses": 1.2 * share / count})
    write_rows(folder / "experience.csv", experience)
    write_rows(folder / "triangles.csv", cells)
    period = "quarter" if months == 3 else "month"
    add_settings(folder, f'[tables.experience]\nperiods = "{period}"\n[tables.triangles]\nperiods = "{period}"')


@pytest.mark.parametrize(("months", "by_date"), [(3, False), (3, True), (1, False)])
def test_quarters_and_months_are_summed_into_years(tmp_path, months, by_date):
    folder = write_review(tmp_path / "review")
    by_period(folder, months, by_date)
    found = evaluated(folder)
    assert found.value("select indicated_change from rate_indications") == pytest.approx(0.66 / 0.7 - 1)
    assert found.rows("select earned_premium, claims from rate_yearly_experience") == [(1200, 480)] * 3
    assert found.warnings == {}

    write_rows(folder / "experience.csv", read_rows(folder / "experience.csv")[1:])
    found = evaluated(folder)
    assert "row 2: the year ending 2022-12-31 has only" in found.warnings["missing_periods"]
    assert found.value("select count(*) from rate_experience") == 2


SCHEDULE_P = """
    [tables.triangles]
    file = "../extracts/comauto.csv"
    keep = { GRCODE = "1767" }
    columns = { year_ending = "AccidentYear", lag = "DevelopmentLag", paid_losses = "CumPaidLoss" }
    scale = 1000

    [tables.experience]
    file = "../extracts/comauto.csv"
    keep = { GRCODE = "1767", DevelopmentLag = "1" }
    columns = { year_ending = "AccidentYear", earned_premium = "EarnedPremNet" }
    scale = 1000
"""


def test_schedule_p_as_it_is_published(tmp_path):
    source = outside("triangles-cas-commercial-auto")
    rows = [
        {
            **{"GRCODE": row["group_code"], "GRNAME": row["group_name"], "AccidentYear": row["accident_year"]},
            "DevelopmentYear": int(row["accident_year"]) + int(row["age_months"]) // 12 - 1,
            **{"DevelopmentLag": int(row["age_months"]) // 12, "IncurLoss": row["incurred"]},
            **{"CumPaidLoss": row["paid"], "EarnedPremNet": row["net_earned_premium"], "Single": 1},
        }
        for row in read_rows(source / "triangles.csv")
    ]
    write_rows(tmp_path / "extracts" / "comauto.csv", rows)
    dates = {"evaluation_date": date(1997, 12, 31), "effective_date": date(1998, 7, 1)}
    chosen = {"link_ratio_years": 10, "tail_factor///reported": None}
    folder = write_review(tmp_path / "review", chosen, dates, experience=None, triangles=None)
    add_settings(folder, SCHEDULE_P)
    found = evaluated(folder)
    factors = {
        int(row["from_age"]): pytest.approx(float(row["chainladder"]))
        for row in read_rows(source / "expected_factors.csv")
        if (row["group_code"], row["measure"], row["average"]) == ("1767", "paid", "volume_all")
    }
    assert (
        dict(found.rows("select age_months, selected_factor from rate_development_factors where not is_tail"))
        == factors
    )
    premium = sum(int(row["EarnedPremNet"]) for row in rows if (row["GRCODE"], row["DevelopmentLag"]) == ("1767", 1))
    assert found.value("select sum(earned_premium) from rate_yearly_experience") == 1000 * premium
    assert "'IncurLoss'" in found.warnings["unused_column"]
    assert not [
        name for name in ("EarnedPremNet", "Single", "DevelopmentYear") if name in found.warnings["unused_column"]
    ]
    assert list(found.value("select input_hashes from runs")) == [
        "../extracts/comauto.csv",
        "rate_changes.csv",
        "review.toml",
        "selections.csv",
    ]
