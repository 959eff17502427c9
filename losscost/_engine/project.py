"""Reads what the dbt project declares of its models and sources."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import yaml

from losscost._base.paths import MODELS

# The folder of the models that every kind of review has.
SHARED = "shared"
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)

Declared = Mapping[str, Any]


@dataclass(frozen=True)
class Model:
    """One model's SQL file. Its YAML lies beside it, and is read when it is first needed."""

    path: Path

    @cached_property
    def folders(self) -> tuple[str, ...]:
        """The layer, then `records` if only a review of records needs the model, then the kind's folder or `shared`."""
        return self.path.relative_to(MODELS).parent.parts

    @cached_property
    def declared(self) -> Declared:
        [model] = _read(self.path.with_suffix(".yml"))["models"]
        return dict(model)

    @property
    def is_mart(self) -> bool:
        return self.folders[0] == "marts"

    @property
    def is_view(self) -> bool:
        return bool(self.declared["config"]["meta"].get("is_view"))

    @cached_property
    def key(self) -> tuple[str, ...]:
        """The columns of the model's `unique_key` test, if it has one."""
        tests = (test["unique_key"] for test in self.declared.get("data_tests", ()))
        return tuple(column for test in tests for column in test["arguments"]["columns"])


@cache
def models() -> dict[str, Model]:
    return {path.stem: Model(path) for path in sorted(MODELS.rglob("*.sql"), key=lambda path: path.stem)}


def models_of(kind_folder: str, has_records: bool) -> list[str]:
    """List the models that a review of one kind builds."""
    return [
        name
        for name, model in models().items()
        if model.folders[-1] in (kind_folder, SHARED) and (has_records or "records" not in model.folders)
    ]


@cache
def source_tables(source: str) -> dict[str, Declared]:
    """Give the declaration of each table of a dbt source, such as `iterated`, by the table's name."""
    sources = (each for path in sorted(MODELS.rglob("sources.yml")) for each in _read(path)["sources"])
    return {table["name"]: table for each in sources if each["name"] == source for table in each["tables"]}


def column_types(declared: Declared) -> dict[str, str]:
    return {column["name"]: column["data_type"] for column in declared["columns"]}


def _read(path: Path) -> Any:
    return yaml.load(path.read_bytes(), _LOADER)
