"""The shape of a published table, as the dbt YAML declares it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ResultColumn:
    name: str
    data_type: str
    description: str


@dataclass(frozen=True)
class ResultTable:
    """A table's own columns and key. The warehouse leads both with review, quarter and scenario."""

    name: str
    description: str
    columns: tuple[ResultColumn, ...]
    key: tuple[str, ...]
