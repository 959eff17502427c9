"""Reviews of a few records, written out by hand. They borrow the simulated books' selections."""

import itertools
import shutil
from datetime import date

from losscost._kinds.samples import write_book
from support import write_rows

_claim_ids = itertools.count(1)


def exposure(start, end, territory="A", coverage="liability", vehicles=1, **more):
    row = {"line": "trucks", "coverage": coverage, "territory": territory, "vehicles": vehicles}
    return row | {"start_date": start, "end_date": end} | more


def premium(start, end, written, **more):
    return {"start_date": start, "end_date": end, "written_premium": written} | more


def claim(accident, *transactions, **more):
    """Each transaction is (date, paid) or (date, paid, reserve change, expense paid)."""
    about = {"claim_id": f"C{next(_claim_ids)}", "line": "trucks", "coverage": "bodily_injury", "territory": "A"} | more
    amounts = ("transaction_date", "indemnity_paid", "indemnity_reserve_change", "expense_paid")
    return [
        {name: cell for name, cell in about.items() if cell is not None}
        | {"accident_date": accident}
        | dict(zip(amounts, (*transaction, 0, 0), strict=False))
        for transaction in transactions
    ]


def paid(accident, amount, count=1, **more):
    """Claims that are paid on the day."""
    return [row for _ in range(count) for row in claim(accident, (accident, amount), **more)]


def write_tiny_book(folder, kind="auto", settings="", **extracts):
    """Every territory's base loss cost is 290. The records reach to 2020-12-31."""
    folder.mkdir()
    write_book(folder, f"commercial_{kind}", 1, date(2020, 12, 31))
    shutil.rmtree(folder / "records")
    (folder / "review.toml").write_text(
        f'kind = "commercial_{kind}"\nstate = "XX"\ntitle = "Tiny"\nrounding = "none"\n'
        f"records_through = 2020-12-31\n{settings}\n",
        encoding="utf-8",
    )
    for name, rows in extracts.items():
        write_rows(folder / "records" / f"{name}.csv", rows)
    if kind == "auto":
        territories = {row["territory"] for rows in extracts.values() for row in rows if "territory" in row}
        write_rows(
            folder / "present_loss_costs.csv",
            [
                {"line": "trucks", "coverage": form, "territory": territory, "rating_class": "base", "loss_cost": 290}
                for form in ("liability", "comprehensive", "collision")
                for territory in sorted(territories)
            ],
        )
    return folder


def keyed(connection, sql):
    """The last column by the others, with dates as text."""
    rows = connection.sql(sql).fetchall()
    keys = [tuple(str(cell) if isinstance(cell, date) else cell for cell in row[:-1]) for row in rows]
    assert len(set(keys)) == len(keys)
    return {key[0] if len(key) == 1 else key: row[-1] for key, row in zip(keys, rows, strict=True)}
