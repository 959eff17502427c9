"""Tests rules with NumPy and pandas alone, since Great Expectations takes seconds to load.

The rules use few types of expectation. A test holds each to Great Expectations' own verdict and rows.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from .outcomes import Failures
from .rules import Check


def find_failures(check: Check, frame: pd.DataFrame) -> Failures:
    failures: Failures = {}
    for number, rule in enumerate(check.rules):
        for sort, arguments in rule.expectations:
            rows = _FAILING_ROWS[sort](frame, **arguments)
            if rows is not None:
                failures.setdefault(number, []).append((arguments.get("column"), rows))
    return failures


def _rows_where(is_wrong: Any) -> list[int] | None:
    return np.flatnonzero(is_wrong).tolist() or None


def _out_of_range(
    frame: pd.DataFrame, column: str, min_value: float | None, max_value: float | None, strict_min: bool
) -> list[int] | None:
    values = frame[column].to_numpy(float, na_value=np.nan)
    is_low = min_value is not None and (values <= min_value if strict_min else values < min_value)
    return _rows_where(is_low | (max_value is not None and values > max_value))


def _repeated(frame: pd.DataFrame, column_list: list[str]) -> list[int] | None:
    return _rows_where(frame.duplicated(column_list, keep=False) & frame[column_list].notna().any(axis="columns"))


def _all_unless(holds: bool, frame: pd.DataFrame) -> list[int] | None:
    return None if holds else list(range(len(frame)))


# By the type of an expectation: from its arguments, the rows that fail it, or None if it holds.
_FAILING_ROWS: dict[str, Callable[..., list[int] | None]] = {
    "expect_column_values_to_be_between": _out_of_range,
    "expect_column_values_to_not_be_null": lambda frame, column: _rows_where(frame[column].isna()),
    "expect_column_values_to_be_unique": lambda frame, column: _repeated(frame, [column]),
    "expect_compound_columns_to_be_unique": _repeated,
    "expect_table_row_count_to_be_between": lambda frame, min_value: _all_unless(len(frame) >= min_value, frame),
    "expect_table_row_count_to_equal": lambda frame, value: _all_unless(len(frame) == value, frame),
}
