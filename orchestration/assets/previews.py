"""Rows, as the UI shows them."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import dagster as dg
import pandas as pd


def table_of(columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> dg.TableMetadataValue:
    """A table and not Markdown, so that a user's text stays text."""
    records = [dg.TableRecord(dict(zip(columns, map(_cell, row), strict=True))) for row in rows]
    return dg.MetadataValue.table(records, dg.TableSchema([dg.TableColumn(name) for name in columns]))


def _cell(value: Any) -> str:
    if pd.isna(value) is True:
        return ""
    if isinstance(value, float | Decimal):
        number = float(value)
        return f"{number:,.0f}" if abs(number) >= 1e5 else f"{number:,.6g}"
    return str(value).removesuffix(" 00:00:00")
