"""What `losscost.run` gives back."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path

import pandas as pd

from losscost._base.database import Connection, connect
from losscost._base.paths import RunKey
from losscost._base.spellings import nearest
from losscost._base.text_table import text_table
from losscost._runs.headlines import LINES_SHOWN, Headlines
from losscost._runs.snapshot import snapshot


class Tables(Mapping[str, pd.DataFrame]):
    """Every row is read at once, since a later run of the same scenario replaces those in the warehouse.

    A table becomes a DataFrame only when it is asked for: a big book's classes would fill the memory as Python objects.
    """

    def __init__(self, warehouse: Connection, key: RunKey) -> None:
        self._rows = snapshot(warehouse, key)
        self._frames: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._rows:
            raise KeyError(f"There is no result table {name!r}. The nearest is {nearest(str(name), self._rows)}.")
        if name not in self._frames:
            with connect() as connection:
                self._frames[name] = connection.from_arrow(self._rows[name]).df()
        return self._frames[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        filled = (f"{name} ({len(rows):,})" for name, rows in self._rows.items() if len(rows))
        return f"Tables with rows: {', '.join(filled)}"


class RunResult:
    """One run's published tables, its warnings and its report."""

    def __init__(self, tables: Mapping[str, pd.DataFrame], report: Path, headlines: Headlines) -> None:
        self.tables = tables
        self.warnings = tables["run_warnings"]
        self.report = report
        self._headlines = headlines

    def __repr__(self) -> str:
        warnings = (f"  Warning: {warning.text(LINES_SHOWN)}" for warning in self._headlines.warnings)
        table = text_table(self._headlines.table)
        return "\n".join([self._headlines.title, table, *warnings, *self._headlines.remarks])

    def _repr_html_(self) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            name, *figures = map(escape, cells)
            rest = "".join(f'<{tag} style="text-align: right">{figure}</{tag}>' for figure in figures)
            return f'<tr><{tag} style="text-align: left">{name}</{tag}>{rest}</tr>'

        headings, *rows = self._headlines.table
        body = "".join(row(cells, "td") for cells in rows)
        warnings = "".join(
            f'<p style="white-space: pre-wrap"><b>Warning:</b> {escape(warning.text(LINES_SHOWN))}</p>'
            for warning in self._headlines.warnings
        )
        remarks = "".join(f"<p>{escape(remark)}</p>" for remark in self._headlines.remarks)
        return (
            f"<p><b>{escape(self._headlines.title)}</b></p>"
            f"<table><thead>{row(headings, 'th')}</thead><tbody>{body}</tbody></table>{warnings}{remarks}"
        )
