"""The words in which an input table is declared."""

from dataclasses import dataclass
from typing import Literal

AUTO = "commercial_auto"
PACKAGE = "commercial_package"

ColumnType = Literal["text", "number", "integer", "date", "flag"]
SQL_TYPES: dict[ColumnType, str] = {
    "text": "varchar",
    "number": "double",
    "integer": "integer",
    "date": "date",
    "flag": "boolean",
}


@dataclass(frozen=True)
class Column:
    """An optional column may be left out or left empty. It then takes its default; empty text is ''."""

    name: str
    type: ColumnType
    help: str
    optional: bool = False
    default: float | bool | None = None
    allowed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    name: str
    kind: str
    help: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    optional: bool = False
