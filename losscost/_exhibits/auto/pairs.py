"""What the exhibits share about a reviewed pair: a line and a coverage."""

from collections.abc import Callable

from ..._wording import line_and_coverage
from ..document import Column, Row
from ..formulas import figure

PAIR = ("line", "coverage")


def pair_name(row: Row) -> str:
    return line_and_coverage(row["line"], row["coverage"])


def of_pair(table: str, column: str) -> Callable[[Row], str]:
    """That figure of another table, for a row's own line and coverage."""
    return lambda row: figure(table, row["line"], row["coverage"], column)


PAIR_COLUMN = Column("pair", "Line and coverage", value=pair_name)
