"""A rate indication that is small enough to work by hand.

The new rates' mean written date is 1 January 2026 and their mean accident date 1 July 2026. The pivot is 1 July 2024.
The factors are 1.25 and 1.1, so the ultimate losses are 550, 660 and 770. With 30% for expenses and profit, the change
is 0.66 / 0.7 - 1.
"""

import json
import textwrap
from datetime import date

from support import write_rows

SETTINGS = {"kind": "rate_indication", "evaluation_date": date(2024, 12, 31), "effective_date": date(2025, 7, 1)}
TABLES = {
    "experience": """
        year_ending,earned_premium,earned_exposure,claims
        2022,1000,10,400
        2023,1000,10,400
        2024,1000,10,400
    """,
    "triangles": """
        year_ending,12,24,36
        2022,400,500,550
        2023,480,600,
        2024,560,,
    """,
    "rate_changes": "effective_date,change",
}
SELECTIONS = {"loss_trend": 0, "profit_provision": 0.05, "expense_ratio///all": 0.25, "tail_factor///reported": 1}


def write_review(folder, selections=None, settings=None, **tables):
    """A selection is named as `name/coverage/part/key`. None takes a selection, setting or table away."""
    folder.mkdir(parents=True, exist_ok=True)
    given = {name: value for name, value in (SETTINGS | (settings or {})).items() if value is not None}
    lines = (f"{name} = {value if isinstance(value, date) else json.dumps(value)}\n" for name, value in given.items())
    (folder / "review.toml").write_text("".join(lines), encoding="utf-8")
    for name, text in (TABLES | tables).items():
        if text is not None:
            path = folder / ("records" if name in ("premiums", "claim_transactions") else "") / f"{name}.csv"
            path.parent.mkdir(exist_ok=True)
            path.write_text(textwrap.dedent(text).strip() + "\n", encoding="utf-8")
    chosen = {name: value for name, value in (SELECTIONS | (selections or {})).items() if value is not None}
    if chosen:
        write_rows(folder / "selections.csv", selection_rows(chosen))
    return folder


def selection_rows(selections):
    return [
        dict(zip(("name", "coverage", "part", "key"), [*name.split("/", 3), "", "", ""], strict=False))
        | {"value": value}
        for name, value in selections.items()
    ]


def for_each(column, codes, table):
    """One of the tables above, once for each code."""
    heading, *rows = textwrap.dedent(TABLES.get(table, table)).strip().splitlines()
    return "\n".join([f"{column},{heading}", *(f"{code},{row}" for code in codes for row in rows)])
