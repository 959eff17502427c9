"""`losscost sql` prints faithfully and changes nothing."""

import csv
import io
import json
import time
from decimal import Decimal

import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._cli.sql import run_sql

RUN_SQL = "from losscost._cli.sql import run_sql\nrun_sql(*arguments)\n"


@pytest.fixture
def sql(warehouse, capsys):
    warehouse.publish(rates="select '007' as territory, -0.05 as rate")

    def run(query, output_format="table"):
        run_sql(warehouse.home, query, output_format)
        return capsys.readouterr().out

    return run


def test_no_query_lists_the_tables(sql):
    assert {"table": "rates", "holds": "Holds rates."} in json.loads(sql(None, "json"))
    assert "Holds factors." in sql(None)


def test_a_table_keeps_text_and_numbers_whole(sql):
    numbers = [f"{n}234567890123.25" for n in range(1, 30)]
    _, _, row, count = sql(f"select '[bold]x[/b]', 'a' || chr(10) || 'b', {', '.join(numbers)}").splitlines()
    assert row.split() == ["[bold]x[/b]", r"a\nb", *numbers]
    assert count == "(1 row)"


def test_a_table_lines_up_whatever_its_text_and_the_terminal(sql, monkeypatch):
    monkeypatch.setenv("COLUMNS", "10")
    rows = "('東京', '007', 1234.50), (' :smile:', '1e3', null), (chr(1), chr(27) || '[0m', -0.25)"
    assert sql(f"from (values {rows}) t(place, code, rate)").splitlines() == [
        "place     code        rate",
        "--------  -------  -------",
        "東京      007      1234.50",
        " :smile:  1e3",
        r"\x01      \x1b[0m    -0.25",
        "(3 rows)",
    ]
    assert sql("select 1 as one where false") == "one\n---\n(0 rows)\n"
    assert sql("select null as gap") == "gap\n---\n\n(1 row)\n"


def test_a_long_table_is_about_as_quick_as_csv(sql):
    def seconds(output_format):
        start = time.process_time()
        sql("select range, range / 7, 'x' || range, -range from range(30000)", output_format)
        return time.process_time() - start

    assert seconds("table") < 8 * seconds("csv")


def test_csv_gives_a_spreadsheet_no_formula(sql):
    query = """select territory, rate, '=1+1' as "@a", '-1+1', ' +1', 'x' || chr(13) || '=1', null from latest.rates"""
    header, row = csv.reader(io.StringIO(sql(query, "csv"), newline=""))
    assert header[2] == "'@a"
    assert row == ["007", "-0.05", "'=1+1", "'-1+1", "' +1", "x\r=1", ""]


def test_json_is_valid_and_loses_no_digit_or_column(sql):
    query = """select date '2019-09-30' as day, 12345678901234567.89 as amount, map {1: [0.5]} as map,
        'nan'::double as gap, true as x, 'é"' as x"""
    assert json.loads(sql(query, "json"), parse_float=Decimal, parse_constant=pytest.fail) == [
        {
            "day": "2019-09-30",
            "amount": Decimal("12345678901234567.89"),
            "map": {"1": [Decimal("0.5")]},
            "gap": None,
            "x": True,
            "x_1": 'é"',
        }
    ]
    assert json.loads(sql("from factors", "json")) == []


def test_a_pivot_counts_as_one_query(sql):
    assert sql("pivot rates on territory using sum(rate) group by review", "csv") == "review,007\na,-0.05\n"


def test_nothing_can_be_changed_or_written(sql, warehouse, tmp_path):
    before = warehouse.path.read_bytes(), sorted(tmp_path.rglob("*"))
    path = str(warehouse.path).replace("'", "''")
    for query in [
        "delete from rates",
        "create table mine as select 1",
        f"copy rates to '{tmp_path}/rates.csv'",
        f"copy rates to '{path}' (format csv, use_tmp_file false)",
        f"copy rates to '{path}.wal' (format csv)",
        f"export database '{tmp_path}/export'",
        f"use memory; detach warehouse; attach '{path}' as w; delete from w.rates",
        "set enable_external_access = true",
    ]:
        with pytest.raises(ReviewError):
            sql(query)
    assert (warehouse.path.read_bytes(), sorted(tmp_path.rglob("*"))) == before


def test_mistakes_are_plain_errors(sql, tmp_path):
    for query, message in [
        ("selec 1", "syntax error"),
        ("from rate", "rates"),
        (" ", "empty"),
        ("from rates; from factors", "one query at a time"),
    ]:
        with pytest.raises(ReviewError, match=message):
            sql(query)
    with pytest.raises(ReviewError, match="no warehouse"):
        run_sql(Home(tmp_path / "elsewhere"), "select 1", "table")
    assert not (tmp_path / "elsewhere").exists()


def test_it_loads_no_heavy_library(sql, warehouse):
    heavy = "print({'pandas', 'numpy', 'dagster', 'dbt'} & set(sys.modules))"
    process = warehouse.start(RUN_SQL + heavy, (warehouse.home, "select *, now() from latest.runs", "json"))
    assert process.communicate()[0].endswith("]\nset()\n")


def test_a_closed_pipe_is_quiet(sql, warehouse):
    process = warehouse.start(RUN_SQL, (warehouse.home, "from range(100000)", "csv"))
    assert process.stdout.readline() == "range\n"
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 0)


def test_csv_is_utf_8_whatever_the_computers_code_page(sql, warehouse):
    code = "sys.stdout.reconfigure(encoding='cp1252')\n" + RUN_SQL
    assert warehouse.start(code, (warehouse.home, "select 'Łódź' as é", "csv")).communicate()[0] == "é\nŁódź\n"
