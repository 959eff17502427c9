"""What SQL can tell of a stored result, and the protection of a filed one."""

import hashlib

from support import PACKAGE, command, query, read_rows, results, select, value

THIS_RUN = f"review = '{PACKAGE.name}' and quarter = '2013Q4' and scenario = 'base'"


def test_sql_tells_the_inputs_selections_and_checks_behind_a_result(colorado):
    hashes = value(colorado, f"select input_hashes from runs where {THIS_RUN}")
    files = [PACKAGE / "review.toml", *PACKAGE.glob("*.csv")]
    assert hashes == {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}
    reasons = set(query(colorado, f"select name, reason from selections where {THIS_RUN}"))
    assert reasons >= {(row["name"], row["reason"]) for row in read_rows(PACKAGE / "selections.csv")}
    suites = query(colorado, f"select distinct suite from run_checks where {THIS_RUN} and passed")
    assert {suite for (suite,) in suites} >= {"inputs", "relativities", "capping", "final_tables", "keys"}


def test_run_replaces_a_locked_quarter_only_with_force(filled, package):
    before = results(filled, package.name)
    assert "is now locked" in command(filled, "lock", package, "--quarter", "2013q4").stdout
    select(package, "pmf_maximum", 0.95)

    refused = command(filled, "run", package)
    assert (refused.returncode, "--force" in refused.stderr) == (1, True)
    assert results(filled, package.name) == before
    assert command(filled, "run", package, "--force").returncode == 0
    assert results(filled, package.name) != before

    assert "no longer locked" in command(filled, "lock", package.name, "--quarter", "2013Q4", "--undo").stdout
    assert command(filled, "lock", package.name, "--quarter", "2014Q1").returncode == 1
    assert command(filled, "lock", package.name).returncode == 2
