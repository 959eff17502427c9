"""What a query is given, what it may do, and what is said of its mistakes."""

from datetime import date

import duckdb
import openpyxl
import pytest
from intake.reading import load, refusal, warnings, write

from losscost._intake import limits
from support import add_key, add_settings
from tiny_indications import write_review

SUM = "select year as year_ending, amount(a) + amount(b) as earned_premium from file"


@pytest.fixture
def review(tmp_path):
    """Gives a review whose experience is this text, read by this query."""

    def written(text, query=SUM, settings="", name="experience.csv"):
        folder = write_review(tmp_path / f"l'été [{len(list(tmp_path.iterdir()))}] #2")
        (folder / "experience.csv").unlink()
        if text:
            write(folder / name, text)
        add_settings(folder, f"[tables.experience]\nquery = '''{query}\n'''\n{settings}")
        return folder

    return written


def premiums(folder):
    return [each for (each,) in load(folder)[0].sql("select earned_premium from raw.experience").fetchall()]


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ('year,a,b\n2023,"$1,200.50",(200)\n2024,,NULL\n', [1000.5, 0]),
        ('year,a,b\n2023,"1,200",1\n2024,   "1,000",2\n', [1201, 1002]),
        ("year;a;b\n2023;1.200;0,5\n2024;7;1\n", [1200.5, 8]),
        ("Premium\n\nYEAR\t A \tB\r\n2023\t1\t2\r\n\t\t\r\n2024\t3\t4", [3, 7]),
        ("year,a,b\n2023,1,2\n2024,3,4\nTotal,4,6\n", [3, 7]),
    ],
)
def test_amount_reads_a_cell_as_a_file_is_read(review, text, right):
    assert premiums(review(text)) == right


def test_a_mark_in_doubt_needs_the_setting(review):
    folder = review("year;a;b\n2023;1.200;1\n")
    assert "experience.csv, row 2, column a: '1.200' has a decimal mark" in refusal(folder)
    add_key(folder, 'decimal_mark = ","')
    assert premiums(folder) == [1201]


@pytest.mark.parametrize("suffix", ["xlsx", "parquet"])
@pytest.mark.parametrize("query", [SUM, "select year as year_ending, a as earned_premium, b as claims from file"])
def test_a_true_number_is_never_taken_for_thousands(review, suffix, query):
    folder = review("", query)
    add_key(folder, 'decimal_mark = ","')
    if suffix == "parquet":
        duckdb.sql("select 2024 as year, 1.234::double as a, 0 as b").to_parquet(str(folder / "experience.parquet"))
    else:
        book = openpyxl.Workbook()
        for row in (["year", "a", "b"], [2024, 1.234, 0]):
            book.active.append(row)
        book.save(folder / "experience.xlsx")
    assert premiums(folder) == [1.234]


@pytest.mark.parametrize(
    ("cells", "right"),
    [
        (("30/6/2023", "1/7/2024"), [date(2023, 6, 29), date(2024, 6, 30)]),
        (("45474", "Jul 1, 2023 14:05"), [date(2024, 6, 30), date(2023, 6, 30)]),
    ],
)
def test_as_date_reads_a_cell_as_a_file_is_read(review, cells, right):
    text = "day,earned_premium\n" + "".join(f'"{cell}",1\n' for cell in cells)
    folder = review(text, "select as_date(day) - 1 as year_ending, earned_premium from file")
    assert [day for (day,) in load(folder)[0].sql("select year_ending from raw.experience").fetchall()] == right


@pytest.mark.parametrize(
    ("text", "query", "said"),
    [
        (
            "year,a,b\n2023,1,2\n\n2024,3,12O\n",
            SUM,
            "cannot read experience.csv, row 4, column b: '12O' is not a number",
        ),
        ("day,a\n1/7/2024,1\n", "select as_date(day) as year_ending, a as earned_premium from file", "set date_order"),
        (
            "day,a\nsoon,1\n",
            "select as_date(day) as year_ending, a as earned_premium from file",
            "'soon' is not a date",
        ),
        ("year,a,b\nlast,1,2\n", SUM, "row 1 of what it gives, column year_ending: 'last' is not a date"),
        ("year,a,b\n2024,1,2\n", "select a as earned_premium from file", "has no column year_ending"),
        ("year,a,c\n2024,1,2\n", SUM, "The table file has 'year', 'a' and 'c'"),
        ("year,a,b\n2024,1,2\n", "select year, a + b from file", "amount() and as_date() read a cell"),
        ("year,a,b\n2024,1,2\n", "selec year from file", "syntax error"),
        ("year,a,b\n2024,1,2\n", "select columns('*a*') from file", "cannot be run"),
        ("year,a,b\n2024,,2\n", "select coalesce(amount(a), amount(b)) from file", "Test the column itself"),
        ("year,a,b,A\n2024,1,2,3\n", SUM, "has several columns of that name"),
        ("year,a,b\n2024,1,2\n", f"{SUM} where false", "gives no rows"),
    ],
)
def test_a_mistake_names_the_query(review, text, query, said):
    message = refusal(review(text, query))
    assert "the query of [tables.experience]" in message
    assert said in message


def test_a_wrong_total_is_refused(review):
    assert "row 3, column b: the Total is '9'" in refusal(review("year,a,b\n2024,1,2\nTotal,1,9\n"))


def test_a_query_reaches_nothing_else(review, tmp_path_factory):
    secret = write(tmp_path_factory.mktemp("other") / "secret.csv", "year_ending,earned_premium\n2024,777\n")
    written = secret.with_name("written.csv")
    for query, said in {
        f"from read_csv('{secret}')": "may read only the table file",
        f"select * from '{secret}'": "may read only the table file",
        f"from glob('{secret.parent}/*')": "may read only the table file",
        "from raw.selections": "does not exist",
        f"copy file to '{written}'": "must be one select",
        f"select 1; copy file to '{written}'": "must be one select",
        f"select 1) to '{written}' (format csv); select (1": "syntax error",
        f"attach '{written}'": "must be one select",
        "set enable_external_access = true": "must be one select",
    }.items():
        assert said in refusal(review("year,a,b\n2024,1,2\n", query)), query
    assert list(secret.parent.iterdir()) == [secret]


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("with recursive n(i) as (select 1 union all select i + 1 from n) select max(i) from n", "limit of time"),
        ("select repeat(a, 3_000_000_000) as year_ending from file", "limit of memory"),
        ("select year as year_ending, a as earned_premium from file, range(3_000_000)", "gives over 1,000,000 rows"),
    ],
)
def test_a_query_that_runs_away_is_stopped(review, monkeypatch, query, said):
    monkeypatch.setattr(limits, "QUERY_SECONDS", 1 if "time" in said else 30)
    assert said in refusal(review("year,a,b\n2024,1,2\n", query))


def test_a_column_that_is_never_named_is_unused(review):
    text = "year,a,b,Total premium,Ceded,note\n2023,100,200,300,4000,x\n2024,300,400,700,5000,y\n"
    folder = review(text)
    assert [each.subject for each in load(folder)[1].warnings if each.is_open] == ["experience, Ceded"]
    assert "experience.csv, columns 'Total premium', 'Ceded' and 'note'" in load(folder)[1].unused
    assert "Ceded" not in warnings(review(text, settings='ignore = ["ceded"]'))
    with_star = "select *, year as year_ending, amount(a) + amount(b) as earned_premium from file"
    assert [each.subject for each in load(review(text, with_star))[1].warnings if each.is_open] == ["experience, Ceded"]


def test_an_alias_does_not_excuse_the_column_of_its_name(review):
    assert "'earned_premium' is ignored" in warnings(review("year,a,b,earned_premium\n2024,1,2,9000\n"))
    within = SUM.replace("from file", "from (select * from file)")
    assert "'earned_premium' is ignored" in warnings(review("year,a,b,earned_premium\n2024,1,2,9000\n", within))


def test_the_other_settings_apply(review):
    text = "year,a,b,state\n2024,1,2,CO\n2024,30,40,UT\n"
    assert premiums(review(text, settings='keep = { state = "UT" }\nscale = 1000')) == [70_000]
    query = "select year as year_ending, a as prem, lower(state) as state from file"
    assert premiums(review(text, query, 'keep = { state = "co" }\ncolumns = { earned_premium = "prem" }')) == [1]


@pytest.mark.parametrize("text", ["In thousands\nyear,a,b\n2024,1,2\n", "year,a,b\n,$000,$000\n2024,1,2\n"])
def test_stated_units_stop_until_scale_is_set(review, text):
    assert "[stated_units: experience]" in warnings(review(text))
    assert premiums(folder := review(text, settings="scale = 1000")) == [3000]
    assert "stated_units" not in warnings(folder)


def test_an_empty_cell_drops_no_row_and_may_be_tested_for_null(review):
    text = "year,a,b,status\n2023,1,2,\n2024,3,4,void\n"
    assert premiums(review(text, f"{SUM} where status <> 'void'")) == [3]
    assert premiums(review(text, f"{SUM} where status is null")) == [3]


def test_numbers_that_are_sorted_as_text_are_a_stop(review):
    text = "year,a,b,version\n2024,1,2,9\n2024,3,4,10\n"
    last = f"{SUM} qualify row_number() over (order by version desc) = 1"
    assert "[sorted_as_text: experience, version]" in warnings(review(text, last))
    folder = review(text, last.replace("version", "amount(version)"))
    assert (premiums(folder), "sorted_as_text" in warnings(folder)) == ([7], False)
    folder = review("year,a,b,version\n2024,1,2,9\n", last, name="experience/one.csv")
    write(folder / "experience/two.csv", "year,a,b,version\n2024,3,4,10\n")
    assert "[sorted_as_text: experience, version]" in warnings(folder)


def test_the_files_of_a_folder_are_one_table(review):
    query = "select year as year_ending, sum(amount(earned_premium) + amount(b)) as earned_premium from file group by 1"
    folder = review("year,Earned Premium,b\n2024,1,2\n", query, name="experience/one.csv")
    write(folder / "experience/two.csv", "B;earned premium;Year\n20;10;2024\n")
    assert premiums(folder) == [33]
    assert [(file.name, file.rows) for file in load(folder)[1].files if file.table == "experience"] == [
        *(("experience/one.csv", 1), ("experience/two.csv", 0))
    ]
    write(folder / "experience/two.csv", "year,earned_premium\n2024,5\n")
    assert "has the column b, and it is not in experience/two.csv" in warnings(folder)
    write(folder / "experience/two.csv", (folder / "experience/one.csv").read_text())
    assert "would count experience/one.csv twice" in refusal(folder)


def test_each_sheet_has_its_name(review):
    folder = review("", "select sheet as year_ending, amount(a) + amount(b) as earned_premium from file")
    book = openpyxl.Workbook()
    book.active.append(["Notes on", "a"])
    for year in (2023, 2024):
        for row in (["a", "b"], [year, 1]):
            (book[str(year)] if str(year) in book else book.create_sheet(str(year))).append(row)
    book.save(folder / "experience.xlsx")
    assert premiums(folder) == [2024, 2025]


@pytest.mark.parametrize(
    ("query", "is_stop"),
    [
        ("from file join (select max(version) as version from file) using (version)", True),
        ("from (select *, version as v from file) qualify row_number() over (order by v desc) = 1", True),
        ("from (select * rename (version as v) from file) where v > '9'", True),
        ("from (select * replace (amount(version) as version) from file) where version > 9", False),
        ("from file where version = '9' order by version", False),
    ],
)
def test_sorting_is_followed_through_other_names(review, query, is_stop):
    folder = review("year,a,b,version\n2024,1,2,9\n2025,3,4,10\n2023,1,1,91\n", SUM.replace("from file", query))
    assert ("sorted_as_text" in warnings(folder)) == is_stop


def test_what_a_star_passes_on_is_checked_as_in_a_file(review):
    query = "select *, year as year_ending from file"
    folder = review("year,earned_premium,claims\n2023,1,2\n", query, name="experience/one.csv")
    write(folder / "experience/two.csv", "year,earned_premium\n2024,5\n")
    assert "has the column claims, and it is not in experience/two.csv" in warnings(folder)
    write(folder / "experience/two.csv", "year,earned_premium,claims\n2024,5,1\n2025,5,1\nTotal,7,2\n")
    assert "column earned_premium: the Total is '7'" in refusal(folder)
    write(folder / "experience/two.csv", "year;earned_premium;claims\n2024;5,5;1.000\n")
    assert "experience/one.csv has decimal points and experience/two.csv has decimal commas" in refusal(folder)
    write(folder / "experience/two.csv", "year;earned_premium;claims\n2024;5.500;1\n")
    assert "two.csv has numbers that read both ways" in refusal(folder)
    add_key(folder, 'decimal_mark = ","')
    assert "two.csv has decimal commas" in refusal(folder)


@pytest.mark.parametrize(
    "query",
    [
        "select year as year_ending, amount(a) as earned_premium, b as claims from file where year = '2024'",
        "select year as year_ending, a as earned_premium, b as claims from file where year = '2024'",
    ],
)
def test_every_row_and_column_has_its_say_on_the_decimal_mark(review, query):
    assert premiums(review("year\ta\tb\n2023\t1\t0,5\n2024\t23.116\t1\n", query)) == [23116]


def test_a_pattern_takes_only_the_columns_that_it_matches(review):
    query = "select year as year_ending, amount(columns('prem')) as earned_premium from file"
    assert "'Audit_Prem' is ignored" in warnings(review("year,base_prem,Audit_Prem\n2024,1000,500\n", query))


def test_a_subtotal_is_not_summed_in_silence(review):
    query = "select year as year_ending, sum(amount(a)) as earned_premium from file group by all"
    assert "The rows with 'Total' count" in warnings(review("year,region,a\n2024,N,1\n2024,S,2\n2024,Total,3\n", query))


def test_keep_acts_on_a_column_as_the_query_has_remade_it(review):
    query = "select * replace (upper(state) as state) from file"
    text = "year_ending,earned_premium,state\n2023,1,co\n2024,2,CO\n2025,3,UT\n"
    assert premiums(review(text, query, 'keep = { state = "CO" }')) == [1, 2]
