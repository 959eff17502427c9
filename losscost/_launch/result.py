"""The result tables and the printed headlines of a run or a draft."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from html import escape
from pathlib import Path

import pandas as pd
import pyarrow as pa

from losscost._base.database import Connection, connect
from losscost._base.finding import Finding, told
from losscost._base.spellings import nearest
from losscost._base.text_table import text_table
from losscost._runs.headlines import LINES_SHOWN, Headlines
from losscost._runs.snapshot import Snapshot


@cache
def _converter() -> Connection:
    """Opening a database takes longer than turning most tables into DataFrames."""
    return connect().execute("set threads = 1")


class Tables(Mapping[str, pd.DataFrame]):
    """Result tables by name. Those that are `later` are worked out only if they are asked for.

    A table becomes a DataFrame only when it is asked for: a big book's classes would fill the memory as Python objects.
    """

    def __init__(self, rows: Snapshot, later: Mapping[str, Callable[[], pa.Table]] | None = None) -> None:
        self._rows, self._names, self._later = rows, list(rows), later or {}
        self._frames: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            raise KeyError(f"There is no result table {name!r}. The nearest is {nearest(str(name), self._rows)}.")
        if name not in self._frames:
            with _converter().cursor() as connection:
                self._frames[name] = connection.from_arrow(self._arrow(name)).df()
        return self._frames[name]

    def _arrow(self, name: str) -> pa.Table:
        return self._later[name]() if name in self._later else self._rows[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        filled = (f"{name} ({count:,})" for name in self._names if (count := len(self._arrow(name))))
        return f"Tables with rows: {', '.join(filled)}"


class Printable(ABC):
    """Shows any open stop, then the headline figures and the other open warnings."""

    @abstractmethod
    def _headlines(self) -> Headlines: ...

    def __repr__(self) -> str:
        shown = self._headlines()
        stops = (told(stop, LINES_SHOWN) for stop in shown.stops)
        cautions = (f"  {told(caution, LINES_SHOWN)}" for caution in shown.cautions)
        return "\n".join([*stops, shown.title, text_table(shown.table), *cautions, *shown.remarks])

    def _repr_html_(self) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            name, *figures = map(escape, cells)
            rest = "".join(f'<{tag} style="text-align: right">{figure}</{tag}>' for figure in figures)
            return f'<tr><{tag} style="text-align: left">{name}</{tag}>{rest}</tr>'

        def paragraphs(word: str, findings: Sequence[Finding]) -> str:
            texts = (escape(each.text(LINES_SHOWN)) for each in findings)
            return "".join(f'<p style="white-space: pre-wrap"><b>{word}:</b> {text}</p>' for text in texts)

        shown = self._headlines()
        headings, *rows = shown.table
        body = "".join(row(cells, "td") for cells in rows)
        remarks = "".join(f"<p>{escape(remark)}</p>" for remark in shown.remarks)
        return (
            f"{paragraphs('Stop', shown.stops)}<p><b>{escape(shown.title)}</b></p>"
            f"<table><thead>{row(headings, 'th')}</thead><tbody>{body}</tbody></table>"
            f"{paragraphs('Warning', shown.cautions)}{remarks}"
        )


class RunResult(Printable):
    """One run's published tables, its warnings and its report."""

    def __init__(self, tables: Mapping[str, pd.DataFrame], report: Path, headlines: Headlines) -> None:
        self.tables = tables
        self.warnings = tables["run_warnings"]
        self.report = report
        self._stored = headlines

    def _headlines(self) -> Headlines:
        return self._stored
