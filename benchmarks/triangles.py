"""The product's triangle model against chainladder, on the same loaded transactions, with equal answers checked."""

import time
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path
from typing import Any

import chainladder
import numpy as np
import pandas as pd

from losscost._base.paths import Home
from losscost._kinds.package import PACKAGE
from losscost._kinds.samples import write_book
from losscost._runs.build import open_build
from losscost._runs.request import Request

from .measure import Goal

ROWS = 5_000_000
MODEL = "int_triangles_summed"
# Four coverages and twelve calendar accident years, three transactions a claim, and no occurrence near a cap.
_TRANSACTIONS = f"""
    select * from (
        select
            '' as line, '' as occurrence_id, 'C' || i // 3 as claim_id,
            ['fire', 'wind', 'crime', 'general_liability'][1 + (hash(i // 3) % 4)::integer] as coverage,
            date '2013-01-01' + (hash(i // 3, 1) % 4383)::integer as accident_date,
            accident_date + (hash(i, 2) % 1000)::integer as transaction_date,
            hash(i, 3) % 900000 / 100 as indemnity_paid,
            0 as indemnity_reserve_change, 0 as expense_paid, 0 as expense_reserve_change
        from range({2 * ROWS}) as rows (i)
    )
    where transaction_date <= '2024-12-31' limit {ROWS}
"""


def goals(scratch: Path) -> Iterator[Goal]:
    folder, home = scratch / "book", Home(scratch / "home")
    folder.mkdir()
    write_book(folder, PACKAGE.name, 10_000, date(2024, 12, 31))
    settings = folder / "review.toml"
    settings.write_text(settings.read_text().replace("reporting_lag_months = 3", "reporting_lag_months = 0"))
    with open_build(home, "benchmark") as build:
        evaluation = build.load_inputs(Request(folder))
        connection, models = evaluation.connection, evaluation.models
        connection.execute("delete from raw.claim_transactions; checkpoint")
        connection.execute(f"insert into raw.claim_transactions by name {_TRANSACTIONS}; checkpoint")
        for model in filter(lambda table: not table.startswith("raw."), models.reads(MODEL)):
            models.table(model)
        sql = models.compiler.model(MODEL).sql
        loaded = connection.sql(
            "select coverage, accident_date, transaction_date, indemnity_paid from raw.claim_transactions"
        ).df()

        peer_seconds, theirs = _best(lambda: _chainladder(loaded))
        capped_seconds, capped = _best(lambda: connection.sql(sql).df())
        connection.execute("update int_parts_reviewed set occurrence_cap = null")
        seconds, ours = _best(lambda: connection.sql(sql).df())
    for triangles in (ours, capped):
        _check_equal(triangles, theirs)
    detail = f"{seconds:.2f} s against {peer_seconds:.2f} s; {capped_seconds:.2f} s with caps"
    yield Goal("Triangles from five million transactions, against chainladder", peer_seconds / seconds, 7, detail, True)


def _chainladder(rows: pd.DataFrame) -> Any:
    increments = chainladder.Triangle(
        rows,
        origin="accident_date",
        development="transaction_date",
        columns="indemnity_paid",
        index="coverage",
        cumulative=False,
    )
    return increments.grain("OYDY").incr_to_cum()


def _check_equal(ours: pd.DataFrame, theirs: Any) -> None:
    for coverage in theirs.index["coverage"]:
        expected = theirs.loc[coverage].to_frame(origin_as_datetime=True)
        found = ours[ours["coverage"] == coverage].pivot_table("losses", "year_ending", "age_months")
        size = len(expected)
        np.testing.assert_allclose(found.to_numpy()[-size:, :size], expected.to_numpy(), rtol=1e-9)


def _best(work: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(5):
        started = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - started)
    return min(times), answer
