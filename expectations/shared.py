"""The checks that every kind has: its inputs, the sums of its records, and a last look before publishing."""

from collections.abc import Sequence

from losscost._base.database import Connection, identifier
from losscost._intake.declarations.tables import Table
from losscost._intake.kind_inputs import KindInputs
from losscost._kinds import INPUTS

from . import calendar, scale
from .rules import (
    LAST,
    RECORDS,
    Check,
    control_total,
    no_rows,
    not_empty,
    of_kind,
    stop_if,
    unique,
    warning,
    zero,
)


def _declared(kind: KindInputs, table: Table) -> Check:
    """Records have no key and may be many, so one row of them stands for the table."""
    name = f"raw.{table.name}"
    required_in = [form for form in kind.forms if table.is_required(form)]
    applies = f"{of_kind(kind.name)} and (form in {required_in} or exists (from {name}))"
    if not table.key:
        return Check(name, [not_empty()], f"from {name} limit 1", applies)
    return Check(name, [unique(*table.key), not_empty()], applies=applies)


def _numbers_that_are_not_finite(connection: Connection, models: Sequence[str]) -> str:
    found = ["select '' as table_name where false"]
    for name in models:
        rows = connection.table(name)
        types = zip(rows.columns, rows.types, strict=True)
        if doubles := [identifier(column) for column, sort in types if sort == "DOUBLE"]:
            found.append(f"select '{name}' from {name} where not isfinite({') or not isfinite('.join(doubles)})")
    return f"select table_name, count(*) as bad_rows from ({' union all '.join(found)}) group by all"


_CLAIMS_READ = """(
    select abs(sum(amount)) from record_reconciliation where extract = 'claim_transactions' and disposition = 'read'
)"""

# The records are many, so the rules test profiles that SQL computes from them.
_RECORDS = [
    Check(
        "record_reconciliation",
        [
            zero("Every row that was read is used, or left out for a reason.", "rows_unexplained", 0),
            zero("Every row in the files was read.", "rows_not_read", 0),
            # Each record's amount is held to six decimals.
            zero("The amount read is the amount in the sums, plus what is left out.", "share_unexplained", 1e-7),
        ],
        """
        select extract, rows_unexplained, coalesce(rows_in_files - coalesce(rows_read, 0), 0) as rows_not_read,
            coalesce(unexplained / greatest(abs(amount_read), 10 * rows_read), 0) as share_unexplained
        from (
            select extract,
                sum(row_count) filter (disposition = 'read') as rows_read,
                sum(amount) filter (disposition = 'read') as amount_read,
                sum(if(disposition = 'read', row_count, -row_count)) as rows_unexplained,
                sum(if(disposition = 'read', amount, -amount)) as unexplained
            from record_reconciliation group by extract
        )
        full join (
            select input_table as extract, sum(row_count) as rows_in_files from raw.data_files
            where input_table in ('exposures', 'premiums', 'claim_transactions', 'triangles', 'trend_points')
            group by all
        ) using (extract)
        """,
        applies=RECORDS,
    ),
    control_total(
        "record_reconciliation",
        "The triangles' latest values are the losses valued claim by claim.",
        "line, coverage, year_ending",
        "select *, losses as amount from int_losses_summed",
        "select *, losses as amount from int_triangles_summed "
        "semi join int_accident_years_listed using (year_ending, age_months)",
        tolerance=1e-6,
        applies=RECORDS,
    ),
    warning(
        "missing_loss_runs",
        "raw.review",
        "There is no loss run on these anniversaries of the evaluation date.",
        """
        select last_day(evaluation_date - to_years(years)) as valuation_date
        from raw.review cross join range(1, 100) as back(years)
        where (valuation_date > list_min(loss_run_dates) - 180 or years = 1)
            and valuation_date > history_start_date + 365
            and not list_contains(loss_run_dates, valuation_date)
        """,
        applies="loss_run_dates is not null",
    ),
    warning(
        "claims_without_exposure",
        "record_reconciliation",
        "These claim transactions are left out, because their line and coverage have no exposures or premiums.",
        f"""
        select row_count as transactions, amount, amount as size, {stop_if(f"abs(amount) >= 0.01 * {_CLAIMS_READ}")}
        from record_reconciliation where reason = 'coverage_has_no_exposure'
        """,
        applies=RECORDS,
    ),
    warning(
        "no_rate_history",
        "raw.premiums",
        "There is no history of loss cost changes, so premium is taken to be at the present level.",
        """
        select line, coverage, if(
            has_file,
            'loss_cost_changes has rows only for others',
            'give records/loss_cost_changes.csv, headed coverage,effective_date,change'
        ) as detail
        from (select distinct line, coverage from raw.premiums) as own
        cross join (select bool_or(input_table = 'loss_cost_changes') as has_file from raw.data_files)
        where not has_file or exists (from raw.loss_cost_changes) and not exists (
            from raw.loss_cost_changes as changes
            where changes.coverage = own.coverage and changes.line in (own.line, '')
        )
        """,
        f"kind in {[kind.name for kind in INPUTS if 'loss_cost_changes' in (table.name for table in kind.tables)]} "
        "and exists (from raw.premiums)",
    ),
]

SUITES = {
    "inputs": [_declared(kind, table) for kind in INPUTS for table in kind.tables if not table.stands_for],
    "records": [*_RECORDS, *calendar.CHECKS],
    "doubts": [*scale.OF_TABLES, *scale.OF_RECORDS],
    "final_tables": [no_rows(LAST, "Every number is finite.", _numbers_that_are_not_finite)],
}
