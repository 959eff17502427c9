"""The workbook, recalculated by LibreOffice from its formulas alone."""

import os
import re
import shutil
import subprocess
import zipfile
from itertools import zip_longest

import openpyxl
import pandas as pd
import pytest
from openpyxl.worksheet.cell_range import CellRange

from losscost._base.paths import Home
from support import AUTO, INDICATION, PACKAGE, missing, query, read_rows

REVIEWS = [AUTO.name, PACKAGE.name, "awkward_auto", "awkward_package", "many_territories", "bare_auto"]
REVIEWS += ["auto_records", "package_records", INDICATION.name, "awkward_indication", "rate_alone"]
REVIEWS += ["awkward_classes", "write_records"]
GREY = "FFE4E4E4"


def set_selection(book, name, value, retyped_key=None, **where):
    """As a reader would: type over the row if there is one, or else fill in the first spare row."""
    sheet = book["Selections"]
    rows = {tuple(cell.value or "" for cell in row[:4]): row for row in reversed(list(sheet.iter_rows(min_row=6)))}
    codes = (name, *(where.get(heading.value.lower(), "") for heading in sheet[5][1:4]))
    row = rows.get(codes) or rows["", "", "", ""]
    for cell, typed in zip(row, [*codes, value], strict=False):
        cell.value = None if typed == "" else typed
    row[3].value = retyped_key or row[3].value


@pytest.fixture(scope="session")
def recalculated(once, reviewed, exhibits_of):
    """Opens a workbook by name. openpyxl saves formulas without their values, so none can be a stored one."""
    if not shutil.which("soffice"):
        missing("LibreOffice is not installed")

    def fill(folder):
        def save(name, review, edits=()):
            book = openpyxl.load_workbook(exhibits_of(review) / "exhibits.xlsx")
            for edit in edits:
                set_selection(book, **edit)
            book.save(folder / f"{name}.xlsx")

        for review in REVIEWS:
            save(review, review)
        for review in (AUTO.name, PACKAGE.name, INDICATION.name):
            rows = read_rows(reviewed / review / "edited.csv")
            save(f"{review}_edited", review, [row | {"value": row["value"] and float(row["value"])} for row in rows])
        save("year_weights", INDICATION.name, [{"name": "year_weight_1", "value": 1}])
        save("new_load", INDICATION.name, [{"name": "loss_load", "key": "unallocated_expense", "value": 0.2}])
        save(
            "recoded",
            INDICATION.name,
            [
                {
                    "name": "ultimate_weight_12",
                    "coverage": "Liability",
                    "key": "reported_cape_cod",
                    "value": 1,
                    "retyped_key": "paid_cape_cod",
                }
            ],
        )
        save("other_years", AUTO.name, [{"name": "three_year_claims", "coverage": "liability", "value": 99999}])
        save("not_live", AUTO.name, [{"name": "link_ratio_years", "value": 3}])
        save("mistyped", AUTO.name, [{"name": "severity_trend", "line": "truck", "value": 0.1}])
        save("limited", "awkward_auto", [{"name": "frequency_trend", "value": 0.01}])
        command = ["soffice", "--headless", f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
        command += ["--convert-to", "xlsx", "--outdir", folder / "done", *folder.glob("*.xlsx")]
        subprocess.run(command, check=True, capture_output=True, timeout=900, env=os.environ | {"HOME": str(folder)})

    folder = once("recalculated", fill)
    return lambda name: figures(folder / "done" / f"{name}.xlsx")


def figures(path):
    """Each sheet as a list of rows, read as pandas reads it."""
    sheets = pd.read_excel(path, sheet_name=None, header=None, dtype=object, na_filter=False, engine="calamine")
    return {name: frame.to_numpy().tolist() for name, frame in sheets.items()}


def differences(found, expected):
    def is_same(one, other):
        if isinstance(one, int | float) and isinstance(other, int | float):
            return one == pytest.approx(other, rel=1e-12, abs=1e-12)
        return one == other

    return [
        (number, one, other)
        for number, rows in enumerate(zip_longest(found, expected, fillvalue=[]), 1)
        for one, other in zip_longest(*rows, fillvalue="")
        if one != other and not is_same(one, other)
    ]


def sheet_named(sheets, title):
    [found] = [rows for name, rows in sheets.items() if name.lstrip("0123456789. ") == title]
    return found


def numbers(sheets, title):
    return [[cell for row in sheet_named(sheets, title) for cell in row if isinstance(cell, int | float)]]


def column(rows, heading):
    """The figures under a heading."""
    top = next(number for number, row in enumerate(rows) if heading in row)
    return [row[rows[top].index(heading)] for row in rows if isinstance(row[rows[top].index(heading)], int | float)]


@pytest.mark.parametrize("review", REVIEWS)
def test_every_formula_gives_the_figure_that_the_warehouse_gave(recalculated, exhibits_of, review):
    stored, found = figures(exhibits_of(review) / "exhibits.xlsx"), recalculated(review)
    assert list(found) == list(stored)
    assert {name: wrong[:5] for name in stored if (wrong := differences(found[name], stored[name]))} == {}


@pytest.mark.parametrize(
    ("review", "title", "heading", "table", "name"),
    [
        (AUTO.name, "Projected losses", "Trended losses", "auto_projected_losses", "trended_losses"),
        (AUTO.name, "Indicated changes", "Indicated change", "auto_statewide_indications", "indicated_change"),
        ("awkward_auto", "Filed changes", "Filed change", "auto_statewide_indications", "filed_change"),
        ("many_territories", "Territories", "Revised", "auto_territory_relativities", "revised_loss_cost"),
        (PACKAGE.name, "By type of policy", "Indicated factor", "package_implicit_factors", "indicated_ipmf"),
        ("write_records", "Relativities", "Proposed factor", "rate_relativities", "proposed_factor"),
    ],
)
def test_the_chain_is_formulas_and_ends_at_the_warehouse(
    recalculated, reviewed, exhibits_of, review, title, heading, table, name
):
    expected = query(Home(reviewed / "home"), f"select {name} from latest.{table} where review = '{review}' order by 1")
    assert sorted(column(sheet_named(recalculated(review), title), heading)) == pytest.approx([x for (x,) in expected])

    book = openpyxl.load_workbook(exhibits_of(review) / "exhibits.xlsx", read_only=True)
    formulas = sheet_named({sheet.title: sheet for sheet in book}, title).values
    assert column(list(formulas), heading) == []
    book.close()


def test_selections_changed_in_the_workbook_give_the_same_review_as_the_what_if(recalculated, exhibits_of):
    edited, base = recalculated(f"{AUTO.name}_edited"), recalculated(AUTO.name)
    what_if = figures(exhibits_of(AUTO.name, "edited") / "exhibits.xlsx")

    for title in (
        "Summary",
        "Indicated changes",
        "Filed changes",
        "Territories",
        "Trucks",
        "Van pools",
        "Auto dealers",
    ):
        assert numbers(edited, title) != numbers(base, title)
        assert differences(numbers(edited, title), numbers(what_if, title)) == [], title
    assert sheet_named(edited, "Summary")[2][0] == "Selections have changed since the run."


def test_package_selections_changed_in_the_workbook_give_the_what_ifs_indicated_factors(recalculated, exhibits_of):
    what_if = figures(exhibits_of(PACKAGE.name, "edited") / "exhibits.xlsx")
    edited, base, expected = (
        sheet_named(sheets, "Package factors")
        for sheets in (recalculated(f"{PACKAGE.name}_edited"), recalculated(PACKAGE.name), what_if)
    )
    for heading in ("Indicated factor", "Indicated change"):
        assert column(edited, heading) == pytest.approx(column(expected, heading))
        assert column(edited, heading) != column(base, heading)
    assert "grey figures" in edited[2][0]


def test_an_indications_selections_changed_in_the_workbook_give_the_what_if(recalculated, exhibits_of):
    edited, base = recalculated(f"{INDICATION.name}_edited"), recalculated(INDICATION.name)
    what_if = figures(exhibits_of(INDICATION.name, "edited") / "exhibits.xlsx")
    for title in ("Summary", "Rate indication", "Ultimate losses", "Credibility", "Loss cost multiplier"):
        assert numbers(edited, title) != numbers(base, title)
        assert differences(numbers(edited, title), numbers(what_if, title)) == [], title


def test_a_change_that_the_formulas_cannot_follow_is_never_silent(recalculated):
    for name in ("not_live", "mistyped", "year_weights", "new_load", "recoded"):
        assert "no formula here reads" in sheet_named(recalculated(name), "Summary")[2][0]
    assert "grey figures" in sheet_named(recalculated("limited"), "Van pools")[2][0]
    # Trucks liability would now use five years, for which the sheet has no rows. An error reads as no number.
    assert len(column(sheet_named(recalculated("other_years"), "Indicated changes"), "Indicated change")) == 9


@pytest.mark.parametrize(
    ("review", "title", "grey"),
    [
        (AUTO.name, "Territories", set()),
        ("awkward_auto", "Territories", {"Limited index"}),
        ("auto_records", "Territories", {"Underlying loss cost", "Experience loss cost"}),
        (PACKAGE.name, "Package factors", {"After capping", "Capped factor", "Capped change"}),
    ],
)
def test_iterated_and_rebuilt_figures_are_marked_as_values(exhibits_of, review, title, grey):
    book = openpyxl.load_workbook(exhibits_of(review) / "exhibits.xlsx")
    sheet = sheet_named({sheet.title: sheet for sheet in book}, title)
    headings = sheet[sheet[sheet.freeze_panes].row - 2]
    marked = {cell.column - 1 for row in sheet for cell in row if cell.fill.fgColor.rgb == GREY and cell.column > 1}
    assert {headings[position].value for position in marked} == grey
    assert any(str(cell.value).startswith("Grey: ") for cell in sheet["A"]) == bool(grey)


@pytest.mark.parametrize(
    ("review", "texts"),
    [
        ("awkward_auto", {"=SUM(A1:A9)", "<b>bold</b>", "<25", "007", "$1 <b>[x]/$2", "http://example.com/"}),
        ("awkward_package", {"32 =SUM(A1:A9)", "33 <b>bold</b>", "01 <25"}),
        ("awkward_indication", {"=SUM(A1:A9)", "<b>bold</b>", "$1 [x]/007", "=rent"}),
    ],
)
def test_text_stays_text_and_every_sheet_is_set_up(exhibits_of, review, texts):
    book = openpyxl.load_workbook(exhibits_of(review) / "exhibits.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value in texts]
    assert {cell.value for cell in cells} == texts
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}

    linked = [cell.hyperlink.location for cell in book["Contents"]["A"] if cell.hyperlink]
    assert linked == [f"'{name}'!A1" for name in book.sheetnames[1:]]
    for sheet in book:
        assert re.fullmatch(r"[\w .-]{1,31}", sheet.title)
        assert sheet.freeze_panes
        assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_no_cell_has_two_rules_for_false_alarms(exhibits_of):
    """Excel would keep only the last."""
    seen = set()
    with zipfile.ZipFile(exhibits_of(AUTO.name) / "exhibits.xlsx") as book:
        for name in (name for name in book.namelist() if name.startswith("xl/worksheets/sheet")):
            rules = re.findall(r'<ignoredError sqref="(.*?)" (\w+)=', book.read(name).decode())
            cells = [cell for ranges, _ in rules for each in ranges.split() for cell in CellRange(each).cells]
            assert len(cells) == len(set(cells)), name
            seen |= {rule for _, rule in rules}
    assert seen == {"numberStoredAsText", "formula"}


def test_every_printed_page_keeps_its_sheets_title(exhibits_of):
    book = openpyxl.load_workbook(exhibits_of(PACKAGE.name) / "exhibits.xlsx")
    assert {sheet.print_title_rows[:3] for sheet in book} == {"$1:"}
