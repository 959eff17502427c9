"""Tables for a terminal or a pipe."""

import re
from collections.abc import Container, Sequence

from tabulate import SEPARATING_LINE, DataRow, Line, TableFormat, tabulate

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def text_table(
    rows: Sequence[Sequence[str]], left: Container[int] = (0,), indent: str = "  ", ruled: bool = False
) -> str:
    """The first row has the headings. The columns numbered in `left` hold names, and the others figures.

    A row is one line however wide, because a wrapped or shortened number reads as another number.
    """
    headings, *body = ([_CONTROL.sub(_spelled_out, cell) for cell in row] for row in rows)
    line = DataRow(indent, "  ", "")
    return tabulate(
        [headings, *[SEPARATING_LINE] * ruled, *body],
        tablefmt=TableFormat(None, Line(indent, "-", "  ", ""), None, None, line, line, 0, None),
        colalign=["left" if number in left else "right" for number in range(len(headings))],
        disable_numparse=True,
        preserve_whitespace=True,
    )


def _spelled_out(control: re.Match[str]) -> str:
    return repr(control[0])[1:-1]
