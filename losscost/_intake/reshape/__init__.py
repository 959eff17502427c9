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
    steps: list[Callable[[], None]] = []
    if "year_starting" in stand_ins or layout.period_months < 12:
        steps.append(lambda: years.to_last_days(review, table, "year_starting" in stand_ins, year_end_month))
    if table.across:
        steps.append(lambda: triangles.to_ages(review, table, stand_ins))
    if table.across and any(column.name in stand_ins for each in table.own_stand_ins for column in each.columns):
        steps.append(lambda: triangles.to_bases(review, table))
    if is_summed:
        steps.append(lambda: check_key(review, table))
    if layout.amounts == "incremental":
        steps.append(lambda: triangles.cumulate(review, table))
    if layout.period_months < 12:
        steps.append(lambda: years.sum_periods(review, table, year_end_month()))
    if table.has("end_date"):
        steps.append(lambda: terms.to_last_days(review, table))
    if table.has("policy_effective_date"):
        steps.append(lambda: terms.date_policies(review, table))
    if "cancel_date" in stand_ins:
        steps.append(lambda: terms.cancel(review, table))
    if table.called == LOSS_RUNS:
        steps.append(lambda: as_transactions(review, table, stand_ins))

    for step in steps:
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
