"""What `losscost run` ends with, read back from the warehouse."""

import os
import re
import textwrap
from collections.abc import Sequence

from losscost._base.finding import HOW_TO_ACCEPT, Finding
from losscost._base.paths import Home, RunKey
from losscost._base.system import as_typed
from losscost._base.text_table import text_table
from losscost._exhibits.files import INDEX, REPORT, WORKBOOK, exhibit_problems
from losscost._kinds import kind_of
from losscost._runs.headlines import LINES_SHOWN, Headlines, read_headlines
from losscost._runs.written import Written
from losscost._warehouse.read import belongs_to, newest_run, open_warehouse, run_rows


def print_headlines(home: Home, keys: Sequence[RunKey]) -> None:
    with open_warehouse(home) as warehouse:
        for key in keys:
            print(headline_text(read_headlines(warehouse, key)))
            print_exhibits(home, key)
        tables = kind_of(warehouse, keys[-1]).summary_tables
        summary = next((table for table in tables if run_rows(warehouse, table, keys[-1])), tables[0])
        is_latest = keys[-1] == newest_run(warehouse, keys[-1].review)

    rows = f"latest.{summary}" if is_latest else f"{summary} where {belongs_to(keys[-1])}"
    option = "" if home == Home.at() else f" --home {as_typed(home.root)}"
    print(f"\nEvery review is listed in {home.exhibits / INDEX}")
    print(f"The results are in {home.warehouse}. Next:")
    print(f"  losscost sql{option}")
    print(f"  losscost sql{option} {_quoted(f'select * from {rows}')}")


def _quoted(sql: str) -> str:
    """Double quotes serve in every shell, unless a name has something that one of them would act on."""
    return f'"{sql}"' if re.fullmatch(r"[\w .*=,'-]+", sql) else as_typed(sql)


def headline_text(headlines: Headlines, told: Sequence[Finding] = ()) -> str:
    """Write out the headlines. A caution that was `told` last time, word for word, is only named."""
    stops = [line for stop in headlines.stops for line in f"Stop: {stop.text(LINES_SHOWN)}".split("\n")]
    new = [warning for warning in headlines.cautions if warning not in told]
    lines = [line for warning in new for line in f"Warning: {warning.text(LINES_SHOWN)}".split("\n")]
    if same := dict.fromkeys(warning.name for warning in headlines.cautions if warning not in new):
        lines.append(f"Warnings as before: {', '.join(same)}.")
    if new:
        lines.append(f"The table run_warnings has each in full. {HOW_TO_ACCEPT}")
    lines += headlines.remarks
    return "\n".join(["", *map(_wrapped, stops), headlines.title, text_table(headlines.table), *map(_wrapped, lines)])


def print_exhibits(home: Home, key: RunKey) -> None:
    folder = home.exhibits_of(key)
    for title, name in (("Report:  ", REPORT), ("Workbook:", WORKBOOK)):
        if os.access(folder / name, os.R_OK):
            print(f"  {title} {folder / name}")
    for said in Written.of(home, key).set_aside:
        print(f"  {said}")
    for problem in exhibit_problems(home, key):
        print(_wrapped(f"The results are published, but: {problem}"))


def _wrapped(text: str) -> str:
    return textwrap.fill(
        text, 110, initial_indent="  ", subsequent_indent="      ", break_long_words=False, break_on_hyphens=False
    )
