"""The words in which an input table is declared."""

from dataclasses import dataclass
from typing import Literal

AUTO = "commercial_auto"
PACKAGE = "commercial_package"

# What a review starts from: summed inputs, the package's yearly cells, or records.
Form = Literal["sums", "yearly", "records"]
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
    """`forms` are the forms of review that read it. `folder` is where it sits within the review."""

    name: str
    kind: str
    help: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    optional: bool = False
    forms: tuple[Form, ...] = ("sums", "yearly", "records")
    optional_with_records: bool = False
    folder: str = ""

    def is_required(self, form: Form) -> bool:
        return form in self.forms and not self.optional and not (form == "records" and self.optional_with_records)
