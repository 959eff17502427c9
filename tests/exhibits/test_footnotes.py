"""A footnote is written from its formula, and a note beside a formula only adds to it."""

import re
from types import SimpleNamespace

import pytest

from losscost._base.paths import Home, RunKey
from losscost._exhibits.document import Answer, Column, Document, Exhibit, FrontMatter, Table
from losscost._exhibits.footnotes import footnotes
from losscost._exhibits.formulas import called, figure, given_or, if_given, in_months, rounded, selection
from losscost._exhibits.results import Results
from losscost._exhibits.styles import FACTOR
from losscost._kinds import kind_of
from losscost._warehouse.read import open_warehouse

CODES = ("a/b", "[x]|{0}*<b>")
ARITHMETIC = re.compile(r"^[; ]*=| [-+*/^\N{MULTIPLICATION SIGN}] |\][-+*/^]|[-+*/^]\[")
PLUMBING = re.compile(r'[][@|{}*"_]|%\w\w|[A-Z]{2}\(')


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("[a]*[@tail_factor]", "= (1) * the selected tail factor"),
        (rounded("[a]/([b]*(1+[a])^2)", 3), "= (1) / ((2) * (1 + (1)) ^ 2)"),
        (if_given("[a]", "[a]-([b]-1)"), "= (1) - ((2) - 1)"),
        ("MIN(1,SQRT([a]/SUM([:b])))", "= the square root of ((1) / the sum of (2)), at most 1"),
        (if_given("[@cap]", "MIN([a],[@cap])", "[a]"), "= (1), at most the selected cap"),
        (if_given("[@floor]", "MAX([a],[@floor])", "[a]"), "= (1)"),
        (lambda row: given_or(selection("factor", key=row["code"]), "[a]"), "= (1), unless one is selected"),
        (lambda row: "[a]" if row["code"] == "a/b" else "-[b]", "= (1); or, in some rows, -(2)"),
        (lambda row: "[a]*" + figure("other", row["code"], "x"), "= (1) * the [a]*{0} ratio"),
        (lambda row: "[a]*" + called(len(row["code"]), "its relativity"), "= (1) * its relativity"),
        ("+".join([figure("other", "a/b", "x")] * 2000), "= the sum of the [a]*{0} ratio"),
        (lambda row: "[a]/[b]" if row["code"] == "a/b" else '""', "= (1) / (2)"),
        (in_months("[a]"), ""),
    ],
    ids=lambda each: str(each)[:30] if isinstance(each, str) else "by row",
)
def test_a_footnote_follows_its_formula(formula, expected):
    rows = [{"code": code, "a": 1, "b": 2, "x": 3} for code in CODES]
    other = Table("", [Column("x", "[a]*{0} ratio", FACTOR)], rows, "other", ("code",))
    table = Table(
        "", [Column("a", "A", FACTOR), Column("b", "B", FACTOR), Column("x", "X", FACTOR, None, formula)], rows
    )
    exhibit = Exhibit("", "", [table])
    document = Document(Answer([], [], [], other, None), None, FrontMatter("", [exhibit]), {})
    results = SimpleNamespace(selection=lambda name, *scope: name == "cap")
    said = [note.text for note in footnotes(document, results, exhibit, table)]
    assert said == ["(3) " + expected.replace(" * ", " \N{MULTIPLICATION SIGN} ")] * bool(expected)


def test_every_formula_is_explained_in_plain_words_and_no_note_repeats_one(reviewed):
    explained = set()
    with open_warehouse(Home(reviewed / "home")) as warehouse:
        for run in warehouse.execute("select review, quarter, scenario from runs").fetchall():
            key = RunKey(*run)
            kind = kind_of(warehouse, key).exhibits()
            results = Results(warehouse, key, kind.conventions)
            document = kind.document(results)
            for exhibit, table in ((each, table) for each in document.exhibits for table in each.tables):
                footnotes(document, results, exhibit, table)
                if table.is_form:
                    worked = (row for row in table.rows if row["formula"] and row["value"] is not None)
                    explained |= {(row["heading"], row["note"], row["remark"]) for row in worked}
            explained |= {
                (column.heading, column.note, text)
                for (table, column), (text, _) in document.explained.items()
                if column.formula and any(table.cells[column].formulas) and table.fills(column)
            }
    assert len(explained) > 200
    assert not [each for each in explained if ARITHMETIC.search(each[1])]
    assert not [each for each in explained if not each[2] or PLUMBING.search(each[2])]
