"""Spreadsheet formulas that name figures, not cells. The workbook turns each name into a cell once it is laid out.

| Written | Means |
| --- | --- |
| `[losses]` | that column of the same row |
| `[:losses]` | that column of every row but the total |
| `[=losses]` | that column of the total row |
| `[@lae_factor]` | the selection in force for the row's line, coverage and type of policy |
| `figure(...)`, `selection(...)` | a figure of any exhibit, and the selection in force for any codes |
| `called(...)` | a figure or a number, with the words by which a footnote names it |
| `scope_rank(...)` | how specific that selection's row is: from 0 for the most, to 4 if there is none |

Codes are percent-encoded within a name, and never reach the finished formula.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any
from urllib.parse import quote, unquote

NAME = re.compile(r"\[([^\]]+(?:\]:\[[^\]]+)?)\]")
EMPTY = '""'

Scope = tuple[str, str, str]

# A spreadsheet's ROUND misses a tie such as 1.0115 - 1, so float noise is rounded off first, this far down.
_NOISE_DECIMALS = {0: 6, 2: 9, 3: 12}


@lru_cache(maxsize=4096, typed=True)
def _encoded(code: object) -> str:
    return quote(str(code), safe="")


def row_name(table: str, *key: object) -> str:
    return "/".join([table, *map(_encoded, key)])


@lru_cache(maxsize=4096, typed=True)
def figure(table: str, *key_and_column: object) -> str:
    return f"[{row_name(table, *key_and_column)}]"


def span(figures: Sequence[str]) -> str:
    """Figures that stand one under the other."""
    return f"{figures[0]}:{figures[-1]}"


@lru_cache(maxsize=4096)
def selection(name: str, outer: str = "", inner: str = "", key: str = "") -> str:
    return figure(f"@{name}", outer, inner, key)


def called(named: object, words: str) -> str:
    """Gives a footnote our own words for a number, or for a figure that its heading would not identify."""
    return f"[{str(named).removeprefix('[').removesuffix(']')}|{words}]"


def scope_rank(selected: str) -> str:
    return f"[^{selected[1:]}"


def scope_of(row: Mapping[str, Any]) -> Scope:
    return row.get("line", ""), row.get("coverage", ""), row.get("type_of_policy", "")


def ends_of(name: str) -> list[str]:
    """The two figures of a span that `NAME` found, or else its one name."""
    return [end.partition("|")[0] for end in name.split("]:[")]


def selection_named(name: str, row: Mapping[str, Any]) -> tuple[str, Scope]:
    """Reads back `@lae_factor`, or what `selection` wrote."""
    name, *codes = name.removeprefix("@").split("/")
    outer, inner, key = map(unquote, codes) if codes else scope_of(row)
    return name, (outer, inner, key)


def rounded(x: str, decimals: int) -> str:
    return f"ROUND(ROUND({x},{_NOISE_DECIMALS[decimals]}),{decimals})"


def manual(x: str, decimals: str = "[@loss_cost_decimals]") -> str:
    """A loss cost as the manual prints it, whatever the review's rounding."""
    return f"ROUND(ROUND({x},9),{decimals})"


def if_given(test: str, then: str, otherwise: str = EMPTY) -> str:
    return f"IF(ISNUMBER({test}),{then},{otherwise})"


def given_or(optional: str, otherwise: str = EMPTY) -> str:
    return if_given(optional, optional, otherwise)


def weighted_mean(values: Sequence[str], weights: Sequence[str]) -> str:
    terms = "+".join(f"{value}*{weight}" for value, weight in zip(values, weights, strict=True))
    return f"({terms})/({'+'.join(weights)})"


def blend(credibility: str, own: str, complement: str) -> str:
    return f"{credibility}*{own}+(1-{credibility})*{complement}"


def in_months(day: str) -> str:
    """The start of a day, in months."""
    return f"(12*YEAR({day})+MONTH({day})-1+(DAY({day})-1)/30)"


def square_root_credibility(claims: str, standard: str, step: str = "") -> str:
    smooth = f"MIN(1,SQRT(MAX({claims},0)/{standard}))"
    return f"IF({step}=0,{smooth},INT(ROUND({smooth}/{step},12))/ROUND(1/{step},0))" if step else smooth
