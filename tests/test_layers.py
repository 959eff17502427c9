"""The import rules of docs/architecture.md, read from the source."""

import ast
import re
import tomllib
from graphlib import TopologicalSorter

import pytest

from losscost._base.paths import ROOT
from losscost._kinds import KINDS

# From the bottom up. A folder may import those on earlier rows, and none on its own.
LAYERS = [
    ["_base"],
    ["_kernels", "_warehouse", "_engine"],
    ["_intake", "_bridge"],
    ["_exhibits", "_simulate"],
    ["_kinds"],
    ["expectations"],
    ["_runs"],
    ["orchestration"],
    ["_launch"],
    ["_cli"],
    ["", "__main__"],
]
LEVELS = {folder: level for level, row in enumerate(LAYERS) for folder in row}
WORDS = [kind.word for kind in KINDS]


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(("losscost", *parts[parts[0] == "losscost" :])).removesuffix(".__init__")


FILES = {
    module_name(path): path
    for top in ("losscost", "orchestration", "expectations")
    for path in sorted((ROOT / top).rglob("*.py"))
}
TEXTS = {module: path.read_text(encoding="utf-8") for module, path in FILES.items()}


def imports_of(module):
    """Those inside functions too."""
    folder = module.split(".") if FILES[module].stem == "__init__" else module.split(".")[:-1]
    for node in ast.walk(ast.parse(TEXTS[module])):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = folder[: len(folder) + 1 - node.level] if node.level else []
            source = ".".join([*start, *filter(None, [node.module])])
            yield from (f"{source}.{a.name}" if f"{source}.{a.name}" in FILES else source for a in node.names)


IMPORTS = {module: set(imports_of(module)) for module in FILES}
OURS = {module: imported & FILES.keys() for module, imported in IMPORTS.items()}


def layer(module):
    return [*module.split("."), ""][1]


def kind_of(module):
    found = re.match(rf"losscost\.(_kinds|expectations)\.({'|'.join(WORDS)})\b", module)
    return found and found[2]


def importers(library):
    return {module for module, imported in IMPORTS.items() for name in imported if re.match(library, name)}


def test_every_import_of_ours_is_seen():
    assert not [name for names in IMPORTS.values() for name in names - FILES.keys() if name.startswith("losscost")]
    assert "losscost.orchestration.launch" in OURS["losscost._launch.runner"]


def test_a_layer_imports_only_those_below_it():
    assert not [
        (module, imported)
        for module in FILES
        for imported in OURS[module]
        if layer(imported) != layer(module) and LEVELS[layer(imported)] >= LEVELS[layer(module)]
    ]


def test_there_is_no_circle():
    TopologicalSorter(OURS).prepare()
    # Only the public names, which load on first use, need this.
    assert [module for module, text in TEXTS.items() if "TYPE_CHECKING" in text] == ["losscost"]


def test_two_shared_files_name_a_kind():
    # Every kind has an indication, so that word names a kind only in an import or in the kind's full name.
    words = [
        r"rate.indication|\.indication|import .*\b(?-i:indication)" if word == "indication" else word for word in WORDS
    ]
    names = re.compile(rf"(?<![a-z])({'|'.join(words)})(?![a-z])", re.IGNORECASE)
    other_words = re.compile("__package__|auto_detect")
    naming = [m for m, text in TEXTS.items() if not kind_of(m) and names.search(other_words.sub("", text))]
    assert naming == ["losscost._kinds", "losscost.expectations.suites"]


def test_no_kind_imports_another():
    assert not [
        (module, imported)
        for module in filter(kind_of, FILES)
        for imported in OURS[module]
        if kind_of(imported) not in (None, kind_of(module))
    ]


@pytest.mark.parametrize(
    ("library", "folder"),
    [
        (r"dagster|dbt\b", "losscost.orchestration"),
        (r"dagster\w*\.(.*\.)?_", "losscost.orchestration.dagster_internals"),
        (r"dbt\.(?!cli\.main)", "losscost.orchestration.dbt_internals"),
        ("great_expectations", "losscost.expectations.validation"),
        ("typer", "losscost._cli"),
    ],
)
def test_a_library_stays_in_its_place(library, folder):
    assert importers(library)
    assert [module for module in importers(library) if not module.startswith(folder)] == []


def test_kernels_know_nothing_of_databases():
    kernels = {module for module in FILES if "kernels" in module}
    assert not kernels & importers(r"duckdb|losscost\.(_base\.database|_warehouse|_engine|_intake)")


def test_the_wheel_lists_every_folder():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
    assert {module for module, path in FILES.items() if path.stem == "__init__"} <= set(listed)
