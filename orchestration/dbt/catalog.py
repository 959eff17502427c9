"""What the dbt YAML says of each model: what it reads, its key test, and the shape in which it is published."""

from collections.abc import Mapping
from typing import Any

from losscost._warehouse.catalog import ResultColumn, ResultTable

Node = Mapping[str, Any]


def models(manifest: Node) -> dict[str, Node]:
    return {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}


def iterated_sources(manifest: Node) -> dict[str, Node]:
    """The tables that Python writes, by name."""
    return {node["name"]: node for node in manifest["sources"].values() if node["source_name"] == "iterated"}


def key_tests(manifest: Node) -> dict[str, Node]:
    """The `unique_key` test of each model, by the model's id."""
    tests = (node for node in manifest["nodes"].values() if node["resource_type"] == "test")
    return {test["attached_node"]: test for test in tests if test["test_metadata"]["name"] == "unique_key"}


def key_columns(test: Node) -> tuple[str, ...]:
    return tuple(test["test_metadata"]["kwargs"]["columns"])


def result_tables(manifest: Node) -> list[ResultTable]:
    """Every mart, and the tables in which a run records its checks."""
    keys = {model: key_columns(test) for model, test in key_tests(manifest).items()}
    marts = [node for node in models(manifest).values() if node["fqn"][1] == "marts"]
    audit = [node for node in manifest["sources"].values() if node["source_name"] == "audit"]
    return [
        ResultTable(
            name=node["name"],
            description=node["description"].strip(),
            columns=tuple(
                ResultColumn(name, column["data_type"], column["description"].strip())
                for name, column in node["columns"].items()
            ),
            key=keys.get(node["unique_id"]) or tuple(node["meta"].get("key", ())),
        )
        for node in sorted(marts + audit, key=lambda node: str(node["name"]))
    ]
