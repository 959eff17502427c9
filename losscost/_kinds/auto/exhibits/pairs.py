"""What the exhibits share about a reviewed pair: a line and a coverage."""

from collections.abc import Callable

from losscost._exhibits.document import Column, Row
from losscost._exhibits.formulas import figure

from ..codes import line_and_coverage

PAIR = ("line", "coverage")


def pair_name(row: Row) -> str:
    return line_and_coverage(row["line"], row["coverage"])


def of_pair(table: str, column: str) -> Callable[[Row], str]:
    """That figure of another table, for a row's own line and coverage."""
    return lambda row: figure(table, row["line"], row["coverage"], column)


PAIR_COLUMN = Column("pair", "Line and coverage", value=pair_name)
