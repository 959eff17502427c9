"""`losscost.run`, as a program or a notebook calls it."""

import json
import os
import pickle
import subprocess
import sys

import duckdb
import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient

import losscost
from losscost._base.paths import ROOT
from processes import PATIENCE
from support import AUTO, PACKAGE, compute, despite_stops, query, replace_text, results, value, write_rows

HIGH = [{"name": "severity_trend", "line": "trucks", "coverage": "bodily_injury", "value": 0.15}]


def figures(result, table="auto_statewide_indications"):
    return result.tables[table].drop(columns="scenario").sort_values(["line", "coverage"]).to_csv(index=False)


def test_it_is_the_commands_run(home, colorado, capfd):
    before = dict(os.environ)
    result = losscost.run(str(AUTO), home=home.root)
    assert capfd.readouterr() == ("", "")
    assert [os.environ.get(name) for name in ("LOSSCOST_HOME", "DAGSTER_HOME")] == [before["LOSSCOST_HOME"], None]

    assert results(home, AUTO.name) == results(colorado, AUTO.name)
    checks = f"from run_checks where review = '{AUTO.name}' order by all"
    assert query(home, checks) == query(colorado, checks)
    for name, frame in result.tables.items():
        assert len(frame) == value(home, f"select count(*) from {name}"), name
    assert result.warnings["message"].tolist() == [row[0] for row in query(home, "select message from run_warnings")]
    assert result.report == home.exhibits / AUTO.name / "2019Q3" / "base" / "report.html"
    assert "+8.8%" in result.report.read_text(encoding="utf-8")
    assert "+8.8%" in repr(result)
    assert "+8.8%" in result._repr_html_()
    with pytest.raises(KeyError, match="nearest is auto_summary"):
        result.tables["auto_sumary"]


def test_a_what_if_is_a_list_a_frame_or_a_file(home, tmp_path):
    base = losscost.run(AUTO, home=home.root)
    pd.DataFrame(HIGH).to_csv(tmp_path / "from_a_file.csv", index=False)
    tried = [
        losscost.run(AUTO, home=home.root, what_if=HIGH),
        losscost.run(AUTO, home=home.root, what_if=pd.DataFrame(HIGH), scenario="high"),
        losscost.run(AUTO, home=home.root, what_if=tmp_path / "from_a_file.csv"),
    ]
    assert [each.tables["runs"]["scenario"].item() for each in tried] == ["what_if", "high", "from_a_file"]
    assert figures(tried[0]) == figures(tried[1]) == figures(tried[2]) != figures(base)
    assert value(home, "select count(*) from runs") == 4

    # A result keeps its own figures when a later run replaces them in the warehouse.
    kept = figures(tried[0])
    assert figures(losscost.run(AUTO, home=home.root, what_if=[])) == figures(base)
    assert figures(tried[0]) == kept


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"quarter": "spring"}, "is not a quarter"),
        ({"quarter": "2001Q1"}, "2001Q1"),
        ({"scenario": "../up"}, "cannot be a scenario"),
        ({"scenario": "Base", "what_if": HIGH}, "cannot replace the scenario base"),
        ({"what_if": HIGH[0] | {"value": "lots"}}, "what_if, row .*, column value: 'lots' is not a number"),
        ({"what_if": [{"name": "severity_trnd", "value": 0.1}]}, "severity_trnd.*severity_trend"),
        ({"what_if": [{"name": "severity_trend", "vaule": 0.1}]}, 'no "value"'),
        ({"what_if": {"severity_trend": 0.1}}, 'Give rows such as {"name"'),
        ({"what_if": [HIGH[0] | {"lob": "trucks"}]}, "'lob', which would be ignored"),
        ({"what_if": [HIGH[0] | {"value": float("nan")}]}, "row 1, column value: nan is not a number"),
        ({"review": [AUTO, PACKAGE]}, "the path of one folder"),
        ({"what_if": [0.08]}, "not a dict"),
        ({"what_if": "nowhere.csv"}, "nowhere.csv"),
        ({"review": "nowhere"}, "nowhere"),
    ],
)
def test_a_mistake_raises_a_review_error_and_publishes_nothing(home, arguments, message):
    with pytest.raises(losscost.ReviewError, match=message):
        losscost.run(**{"review": AUTO, "home": home.root} | arguments)
    assert not home.warehouse.exists()


def test_a_connection_that_would_show_old_results_is_warned_of(home, recwarn):
    def warned():
        recwarn.clear()
        losscost.run(PACKAGE, home=home.root)
        return any("show the old results" in str(warning.message) for warning in recwarn)

    assert not warned()
    with duckdb.connect(home.warehouse, read_only=True):
        assert warned()
    assert not warned()


def test_warnings_still_show_after_a_run(home):
    script = "import losscost, sys, warnings; losscost.run(sys.argv[1], home=sys.argv[2]); warnings.warn('Mine')"
    done = subprocess.run([sys.executable, "-c", script, PACKAGE, home.root], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("Warning: "), "UserWarning: Mine" in done.stderr) == (0, 1, True)


def test_a_title_stays_text_in_a_notebook(home, package):
    replace_text(package / "review.toml", 'title = "', 'title = "<script>')
    # As a pool's worker hands it back.
    shown = pickle.loads(pickle.dumps(losscost.run(package, home=home.root)))._repr_html_()
    assert "<script>" not in shown
    assert value(home, "select title from runs").startswith("<script>")


@pytest.mark.programs
def test_the_example_notebook_in_a_real_kernel(home, tmp_path, monkeypatch):
    """DuckDB behaves otherwise there."""
    monkeypatch.setenv("LOSSCOST_HOME", str(home.root))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "examples" / "five_trends.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("print(indications.to_json(orient='values'))"))
    NotebookClient(notebook, timeout=PATIENCE, resources={"metadata": {"path": ROOT / "examples"}}).execute()

    headlines, _, plot, printed = (cell.outputs[-1] for cell in notebook.cells if cell.cell_type == "code")
    assert "<table>" in headlines.data["text/html"]
    assert "+9.0%" in headlines.data["text/html"]
    assert "image/png" in plot.data
    trucks, overall = zip(*json.loads(printed.text), strict=True)
    for trend in ("0.02", "0.04", "0.06", "0.08", "0.10"):
        row = {"name": "severity_trend", "line": "trucks", "coverage": "bodily_injury", "value": trend}
        write_rows(tmp_path / f"{trend}.csv", [row])
        with despite_stops():
            compute(home, AUTO, what_if=tmp_path / f"{trend}.csv")
    stored = "select 100 * indicated_change from auto_summary where (line, coverage) = ('all', 'all')"
    assert overall == pytest.approx([x for (x,) in query(home, f"{stored} order by scenario")])
    assert len(set(trucks)) == len(set(overall)) == 5
