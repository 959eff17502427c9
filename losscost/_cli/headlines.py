"""What `losscost run` ends with, read back from the warehouse."""

import os
import shlex
import textwrap
from collections.abc import Sequence
from pathlib import Path

from .._database import Connection
from .._exhibits.files import REPORT, WORKBOOK, exhibit_problems
from .._intake.declaration import AUTO
from .._paths import DEFAULT_HOME, HOME_VARIABLE, Home, RunKey
from .._warehouse.read import belongs_to, open_warehouse
from .._wording import change, columns, filed_change, label


def print_headlines(home: Home, keys: Sequence[RunKey]) -> None:
    with open_warehouse(home) as warehouse:
        for key in keys:
            run = belongs_to(key)
            [(kind, title)] = warehouse.sql(f"select kind, title from runs where {run}").fetchall()
            print(f"\n{title} ({key.review}, {key.quarter}, {key.scenario})")
            print(columns(_auto(warehouse, run) if kind == AUTO else _package(warehouse, run)))
            for (warning,) in warehouse.sql(f"select message from run_warnings where {run} order by all").fetchall():
                print(_wrapped(f"Warning: {_in_brief(warning)}"))
            _print_exhibits(home, key)

    is_default = home.root == Path(os.environ.get(HOME_VARIABLE) or DEFAULT_HOME).absolute()
    option = "" if is_default else f" --home {shlex.quote(str(home.root))}"
    summary = "auto_summary" if kind == AUTO else "package_factors"
    print(f"\nThe results are in {home.warehouse}. Next:")
    print(f"  losscost sql{option}")
    print(f'  losscost sql{option} "select * from latest.{summary}"')


def _in_brief(warning: str) -> str:
    """The sentence alone. The rows that it is about follow it in the report and in `run_warnings`."""
    sentence, _, rows = warning.partition("\n")
    return f"{sentence} The report has the details." if rows else sentence


def _print_exhibits(home: Home, key: RunKey) -> None:
    folder = home.exhibits_of(key)
    for title, name in (("Report:  ", REPORT), ("Workbook:", WORKBOOK)):
        if os.access(folder / name, os.R_OK):
            print(f"  {title} {folder / name}")
    for problem in exhibit_problems(home, key):
        print(_wrapped(f"The results are published, but: {problem}"))


def _wrapped(text: str) -> str:
    return textwrap.fill(
        text, 110, initial_indent="  ", subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
    )


def _auto(warehouse: Connection, run: str) -> Sequence[tuple[str, ...]]:
    rows = warehouse.sql(f"""
        select line, coverage, indicated_change, filed_change from auto_summary
        where {run} and (not is_subtotal or (line, coverage) = ('all', 'all'))
        order by line = 'all', sum(aggregate_loss_costs) over (partition by line) desc, line,
            coverage = 'collision', coverage
    """).fetchall()
    return [("", "Indicated", "Filed")] + [
        (
            "Overall" if line == "all" else f"{label(line)}, {label(coverage).lower()}",
            change(indicated),
            filed_change(filed),
        )
        for line, coverage, indicated, filed in rows
    ]


def _package(warehouse: Connection, run: str) -> list[tuple[str, ...]]:
    factors = warehouse.sql(f"""
        select trim(type_of_policy || ' ' || label), property_pmf, liability_pmf from package_manual_factors
        where {run} order by type_of_policy
    """).fetchall()
    found = warehouse.sql(f"select side, indicated_change, capped_change from package_summary where {run}").fetchall()
    sides = {side: (change(indicated), change(capped)) for side, indicated, capped in found}
    indicated, capped = zip(*(sides.get(side, ("", "")) for side in ("property", "liability", "combined")), strict=True)
    return [
        ("Package modification factors", "Property", "Liability", "Overall"),
        *((name, *("" if pmf is None else f"{pmf:.2f}" for pmf in pmfs), "") for name, *pmfs in factors),
        ("Indicated change", *indicated),
        ("Capped change", *capped),
    ]
