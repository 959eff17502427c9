"""Whether the rows of a table that has no key are there more than once, in one file or across files."""

from losscost._base.finding import CAUTION, STOP

from ..declarations.records import CLAIMS, LOSS_RUNS
from ..declarations.tables import Table
from ..review import Review

# Two equal payments on one day are real, and so are a fleet's like vehicles. This share of a table's money is not.
_MATERIAL = 0.01
# So many rows that follow one another, and are there in that order twice, are no coincidence.
_RUN = 5
_IDS = ("claim_id", "occurrence_id", "policy_id")


def check_repeats(review: Review, table: Table) -> None:
    """Rows are compared once they are typed, so a copy is found in any format, order or name, and under other ids."""
    name = table.name
    if not review.has(name) or not any(column.amount for column in table.columns):
        return
    cells = [column.name for column in table.columns if column.name not in _IDS]
    whole, unnamed = "hash(this)", f"hash({', '.join(cells)})"
    # Like vehicles have like rows, and only money tells rows apart.
    may_be_renumbered = any(column.amount and column.is_scaled for column in table.columns)
    rows, alike, alike_unnamed = review.row(f"""
        select count(*), count(*) - count(distinct {whole}),
            {f"count(*) - count(distinct {unnamed})" if may_be_renumbered else 0}
        from raw.{name} as this
    """)
    if alike and (_refuse_copied_files(review, name) or _check_rows(review, table, whole)):
        return
    if _RUN <= alike_unnamed - alike <= rows / 2:
        _check_rows(review, table, unnamed, has_ids=False)


def _refuse_copied_files(review: Review, table: str) -> bool:
    seen: dict[tuple[int, int], str] = {}
    for origin in review.origins[table]:
        [fingerprint] = review.values(f"select sum(hash(this)) from raw.{table} as this where {origin.holds_row}")
        if (first := seen.setdefault((origin.count, fingerprint), origin.name)) != origin.name:
            review.findings.refuse(
                f"{origin.name} holds the same rows as {first}, so the extract would count twice. Remove one of them.",
                "twice",
            )
    return len(seen) < len(review.origins[table])


def _check_rows(review: Review, table: Table, row: str, has_ids: bool = True) -> bool:
    """Stop for the rows that are copies of earlier ones, and give whether there are any. `row` is a row's hash."""
    name, money = table.name, review.money(table.name)
    identity = next((each for each in ("claim_id", "policy_id") if has_ids and table.has(each)), "''")
    day = next((each for each in ("transaction_date", "start_date") if table.has(each)), "null::date")
    counts = f"({' or '.join(f'{column.name} <> 0' for column in table.columns if column.amount)})"
    starts = [origin.first for origin in review.origins[name]]
    review.connection.execute(f"""
        create or replace temp table repeats as
        select *, row_id - row_number() over (partition by row_id - original order by row_id) as run,
            len(list_filter({starts}, lambda start: start > original and start <= row_id)) > 0 as is_in_other_file
        from (
            select rowid as row_id, {row} as cells, {identity} as id, {day} as day, abs({money}) as size,
                lag(rowid) over (partition by {row} order by rowid) as original
            from raw.{name} as this
            where {counts}
                and {row} in (select {row} as cells from raw.{name} as this group by cells having count(*) > 1)
            qualify original is not null
        )
    """)
    one_in = 1 + sum(origin.count for origin in review.origins[name]) // 500_000
    run = "over (partition by row_id - original, run)"
    signs = [
        # Rows that have no id may be alike by chance, but then as often within a file as across two.
        f"is_in_other_file and (id <> '' or count(*) over () >= {_RUN} and avg(is_in_other_file::int) over () > 0.9)",
        f"count(distinct nullif(id, '')) {run} >= 3 or count(distinct cells) {run} >= {_RUN}",
    ]
    if has_ids:
        # A join that went wrong repeats every row of some period, where it stands.
        signs.append(f"""exists (
            from (
                select year, month from (
                    select year({day}) as year, month({day}) as month, count(*) as times from raw.{name} as this
                    where {counts} and {row} % {one_in} = 0 group by {row}, year, month
                )
                group by rollup (year, month)
                having count(*) >= 10 and list_reduce(list(distinct times), lambda a, b: gcd(a, b)) > 1
            )
            where coalesce(year = year(day), true) and coalesce(month = month(day), true)
        )""")
    if has_ids and name == CLAIMS:
        # A claim is in a loss run once, and few transactions have the id, the day and the amounts of another.
        whole = f"(select fsum(abs({money})) from raw.{name})"
        signs.append("true" if table.called == LOSS_RUNS else f"fsum(size) over () >= {_MATERIAL} * {whole}")
    copies = f"select row_id, size, original from repeats qualify {' or '.join(f'({sign})' for sign in signs)}"
    is_stop = bool(review.rows(f"{copies} limit 1"))
    if is_stop or (has_ids and name == CLAIMS):
        but = "" if has_ids else " but for its id"
        review.report_found(
            name,
            copies if is_stop else "select row_id, size, original from repeats",
            lambda found: f"it repeats {review.places(name, [found['original']])[0]}{but}, and both count.",
            "overlapping_extracts",
            STOP if is_stop else CAUTION,
        )
    review.connection.execute("drop table repeats")
    return is_stop
