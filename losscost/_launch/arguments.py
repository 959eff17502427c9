"""Checks the arguments that a program gives to `losscost.run` and `losscost.draft`."""

import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from losscost._base.calendar import parse_quarter
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO
from losscost._base.spellings import spelling
from losscost._intake.files.opening import Cell, TypedRows
from losscost._runs.request import Request
from losscost._runs.reviews import review_folder

WhatIf = str | os.PathLike[str] | pd.DataFrame | Iterable[Mapping[str, Any]]

WHAT_IF = "what_if"
_SHAPE = 'such as {"name": "tail_factor", "value": 1.01}'
_MOST_CHARACTERS = 100
# A scenario names a folder, so it must be a name that Windows allows.
_NOT_A_FOLDER = re.compile(
    r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]|^[ .]|[ .]\Z|^(con|prn|aux|nul|com\d|lpt\d)(\.|\Z)', re.IGNORECASE
)


def request_for(review: str | os.PathLike[str], quarter: str | None, home: object) -> Request:
    for name, path in (("review", review), ("home", "" if home is None else home)):
        if not isinstance(path, str | os.PathLike):
            raise ReviewError(f"{name} is {path!r}; expected the path of one folder.")
    if quarter is not None and parse_quarter(str(quarter)) is None:
        raise ReviewError(f"{quarter!r} is not a quarter. Write it as 2026Q2.")
    return Request(review_folder(Path(review)), parse_quarter(str(quarter)))


def checked_scenario(name: object) -> str:
    if not isinstance(name, str) or not 0 < len(name) <= _MOST_CHARACTERS or _NOT_A_FOLDER.search(name):
        raise ReviewError(
            f"{name!r} cannot be a scenario, as it also names the folder of its exhibits. Use up to "
            f"{_MOST_CHARACTERS} letters, digits and plain marks, as in high_trend."
        )
    return BASE_SCENARIO if name.lower() == BASE_SCENARIO else name


def read_what_if(given: WhatIf) -> Path | TypedRows | None:
    """Give a what-if as intake takes it, or None if it has no rows."""
    if isinstance(given, str | os.PathLike):
        return Path(given).expanduser().absolute()
    if isinstance(given, pd.DataFrame):
        frame = given.reset_index() if any(given.index.names) else given
        # By column, so that each cell keeps its own type.
        columns, rows = list(frame.columns), list(zip(*(cells.array for _, cells in frame.items()), strict=True))
    else:
        dicts = _dicts(given)
        columns = list(dict.fromkeys(name for row in dicts for name in row))
        rows = [tuple(map(row.get, columns)) for row in dicts]
    if not rows:
        return None
    return TypedRows(WHAT_IF, tuple(map(str, columns)), tuple(tuple(map(_cell, row)) for row in rows))


def _dicts(given: object) -> list[Mapping[str, Any]]:
    rows = list(given) if isinstance(given, Iterable) and not isinstance(given, Mapping) else [given]
    for number, row in enumerate(rows, 1):
        place = f"{WHAT_IF}, row {number}"
        if not isinstance(row, Mapping):
            raise ReviewError(f"{place}: {row!r} is not a dict. Give a path, a DataFrame, or a list of dicts {_SHAPE}.")
        # A mistyped key or a failed sum would otherwise pass for an empty value, which deletes the selection.
        values = [value for name, value in row.items() if spelling(str(name)) == "value"]
        if not values:
            raise ReviewError(f'{place}: it has no "value". Give rows {_SHAPE}. A value of None deletes.')
        if values[0] is not None and _cell(values[0]) is None:
            raise ReviewError(f"{place}, column value: {values[0]} is not a number. To delete a selection, give None.")
    return rows


def _cell(value: Any) -> Cell:
    if pd.isna(value) is True:
        return None
    if isinstance(value, bool | np.bool_ | numbers.Integral):
        return str(int(value))
    if isinstance(value, np.floating):
        # By way of its text, a single-precision 1.1 stays 1.1.
        return float(str(value))
    return float(value) if isinstance(value, numbers.Real | Decimal) else str(value)
