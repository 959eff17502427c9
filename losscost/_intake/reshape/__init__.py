"""Turns a table's rows, once they are typed, from the shape that its files have into the one that is declared."""

from collections.abc import Callable

from ..declarations.records import LOSS_RUNS
from ..declarations.tables import Table
from ..review import Review
from ..rules.tables import check_key
from . import terms, triangles, years
from .loss_runs import as_transactions


def reshape(review: Review, table: Table, is_sound: bool, year_end_month: Callable[[], int]) -> None:
    """Rows that hold a mistake cannot be summed, so a table that needs it is then left empty."""
    name, layout, findings = table.name, table.layout, review.findings
    stored = review.connection.table(f"raw.{name}").columns
    stand_ins = [each.name for each in table.every_column if each not in table.columns and each.name in stored]
    is_summed = layout.period_months < 12 or layout.amounts == "incremental"
    has_first_days, is_by_period = "year_starting" in stand_ins, layout.period_months < 12
    has_bases = any(column.name in stand_ins for each in table.own_stand_ins for column in each.columns)
    steps: list[tuple[object, Callable[[], None]]] = [
        (has_first_days or is_by_period, lambda: years.to_last_days(review, table, has_first_days, year_end_month)),
        (table.across, lambda: triangles.to_ages(review, table, stand_ins)),
        (table.across and has_bases, lambda: triangles.to_bases(review, table)),
        (is_summed, lambda: check_key(review, table)),
        (layout.amounts == "incremental", lambda: triangles.cumulate(review, table)),
        (is_by_period, lambda: years.sum_periods(review, table, year_end_month())),
        (table.has("end_date"), lambda: terms.to_last_days(review, table)),
        (table.has("policy_effective_date"), lambda: terms.date_policies(review, table)),
        ("cancel_date" in stand_ins, lambda: terms.cancel(review, table)),
        (table.called == LOSS_RUNS, lambda: as_transactions(review, table, stand_ins)),
    ]
    for step in (step for applies, step in steps if applies):
        if is_sound and review.has(name):
            before = len(findings.log)
            step()
            if not review.has(name):
                findings.refuse(f"{table.title} has no figure left once it is read as its settings say.")
            is_sound = findings.is_sound_since(before)
    if not is_sound and (stand_ins or is_summed or table.called):
        review.connection.execute(f"create or replace table raw.{name} as from raw.{name} limit 0")
        review.origins[name] = []
        review.broken.add(name)
    for column in stand_ins:
        review.connection.execute(f"alter table raw.{name} drop column {column}")
