"""dbt's and Dagster's own commands, as CONTRIBUTING.md starts them."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest

from losscost._engine.compiler import Compiler
from processes import Process, free_port, graphql, wait_for
from support import AUTO

SANDBOX = [sys.executable, "-m", "losscost.orchestration.sandbox"]


@pytest.fixture(scope="module")
def sandbox(once):
    """What `make dbt-build` leaves, and prints."""

    def fill(folder):
        done = subprocess.run([*SANDBOX, "--folder", folder, "dbt", "build"], capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        (folder / "printed.txt").write_text(done.stdout, encoding="utf-8")

    return once("dbt_build", fill)


@pytest.fixture(scope="module")
def target(sandbox):
    return sandbox / "dbt" / "target"


@pytest.fixture(scope="module")
def manifest(target):
    return json.loads((target / "manifest.json").read_bytes())


def models(manifest):
    return [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]


def test_dbt_build_passes_with_a_unit_test_for_twenty_models(target, manifest):
    outcomes = {
        row["unique_id"]: row["status"] for row in json.loads((target / "run_results.json").read_bytes())["results"]
    }
    assert outcomes.keys() == {*manifest["nodes"], *manifest["unit_tests"]}
    assert set(outcomes.values()) == {"success", "pass"}
    assert len({test["model"] for test in manifest["unit_tests"].values()}) >= 20


def test_jinja_alone_renders_each_model_as_dbt_does(target, manifest):
    compiler = Compiler(json.loads((target / "run_results.json").read_bytes())["args"]["vars"])
    for model in models(manifest):
        compiled = re.sub(r'"build"\."(\w+)"\."(\w+)"', r"\1.\2", model["compiled_code"]).replace("main.", "")
        assert compiler.model(model["name"]).sql.split() == compiled.split(), model["name"]


def test_a_model_reads_only_the_tables_that_it_declares(target, manifest):
    """A draft or a warm run would not notice a change in any other, and dbt might build the model too soon."""
    compiler = Compiler(json.loads((target / "run_results.json").read_bytes())["args"]["vars"])
    known = {key: node["name"] for key, node in manifest["nodes"].items()}
    known |= {key: f"{node['source_name']}.{node['name']}" for key, node in manifest["sources"].items()}
    names = "|".join(model["name"] for model in models(manifest))
    for model in models(manifest):
        sql = re.sub(r"--.*|'[^']*'", "", model["compiled_code"]).replace('"', "")
        named = set(re.findall(rf"\b(?:raw|iterated)\.\w+|(?:(?<=main\.)|(?<=from )|(?<=join ))(?:{names})\b", sql))
        own_queries = set(re.findall(r"(\w+) as (?:materialized )?\(", sql))
        declared = set(compiler.model(model["name"]).reads)
        assert named - own_queries <= declared <= {known[key] for key in model["depends_on"]["nodes"]}, model["name"]


def test_dbt_docs_by_the_command_that_was_printed(sandbox, tmp_path):
    shutil.copy(sandbox / "dbt" / "target" / "partial_parse.msgpack", tmp_path)
    [printed] = re.findall(".*--project-dir.*", (sandbox / "printed.txt").read_text(encoding="utf-8"))
    dbt, _, *options = shlex.split(printed)
    subprocess.run([dbt, "docs", "generate", "--static", *options, "--target-path", tmp_path], check=True)
    catalog = json.loads((tmp_path / "catalog.json").read_bytes())["nodes"]
    assert "indicated_change" in catalog["model.losscost.auto_statewide_indications"]["columns"]
    assert (tmp_path / "static_index.html").is_file()


@pytest.mark.programs
def test_dagster_dev(home, tmp_path):
    def partitions():
        assert server.poll() is None, server.printed
        with suppress(OSError):
            node = graphql(
                server, '{assetNodeOrError(assetKey: {path: ["warehouse"]}) {... on AssetNode {partitionKeys}}}'
            )
            return node["assetNodeOrError"].get("partitionKeys")

    port = free_port()
    with Process(
        [*SANDBOX, "--folder", home.root, "dagster", "dev", "--port", port], tmp_path / "log", cwd=tmp_path
    ) as server:
        server.address = f"http://127.0.0.1:{port}"
        assert f"2019Q3 {AUTO.name}" in wait_for(partitions, "the graph")
