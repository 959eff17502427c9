"""Every input table, declared once."""

from .auto_tables import AUTO_TABLES
from .codes import DERIVED_LINES, MANUAL_COVERAGES, OTC_FORMS, PARTS, REVIEWED_COVERAGES, REVIEWED_LINES
from .declaration import AUTO, PACKAGE, Column, Table
from .package_tables import PACKAGE_TABLES
from .record_tables import RECORD_TABLES

__all__ = [
    "DERIVED_LINES",
    "MANUAL_COVERAGES",
    "OTC_FORMS",
    "PARTS",
    "REVIEWED_COVERAGES",
    "REVIEWED_LINES",
    "TABLES",
    "raw_columns",
]


def _selections(kind: str, lines: tuple[str, ...] = (), coverages: tuple[str, ...] = ()) -> Table:
    columns = (
        Column("name", "text", "The selection's name."),
        Column("line", "text", "Auto: the line it is for; empty for every line.", optional=True, allowed=lines),
        Column("coverage", "text", "The coverage it is for; empty for all.", optional=True, allowed=coverages),
        Column("key", "text", "Package: the variable, policy group or type of policy it is for.", optional=True),
        Column("value", "number", "Changes and trends are fractions: 0.057 is 5.7%.", True, needs_header=True),
        Column("reason", "text", "Why it was chosen.", optional=True),
    )
    return Table("selections", kind, "The actuary's judgments.", ("name", "line", "coverage", "key"), columns)


TABLES = (
    _selections(
        AUTO,
        (*REVIEWED_LINES, *DERIVED_LINES, "all"),
        tuple(dict.fromkeys((*REVIEWED_COVERAGES, *PARTS, *MANUAL_COVERAGES, "physical_damage"))),
    ),
    _selections(PACKAGE),
    *AUTO_TABLES,
    *PACKAGE_TABLES,
    *RECORD_TABLES,
)


def raw_columns() -> dict[str, dict[str, Column]]:
    """The columns of each table in schema `raw`. A table that both kinds have holds the columns of both."""
    shapes: dict[str, dict[str, Column]] = {}
    for table in TABLES:
        for column in table.columns:
            shapes.setdefault(table.name, {}).setdefault(column.name, column)
    return shapes
