"""Whether the rows of a table that has no key are there more than once, in one file or across files."""

from losscost._base.warned import CAUTION, STOP

from ..declarations.records import CLAIMS, LOSS_RUNS
from ..declarations.tables import Table
from ..review import Review

# Two equal payments on one day are real, and so are a fleet's like vehicles. This share of a table's money is not.
_MATERIAL = 0.01


def check_repeats(review: Review, table: Table) -> None:
    """Rows are compared once they are typed, so a copy is found in any format, order or name."""
    name = table.name
    if not review.has(name) or not any(column.amount for column in table.columns):
        return
    [repeats] = review.values(f"select count(*) - count(distinct hash(this)) from raw.{name} as this")
    if repeats and not _refuse_copied_files(review, name):
        _check_rows(review, table)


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


def _check_rows(review: Review, table: Table) -> None:
    """A row like an earlier one is a copy if it has an id and is in another file, or is in a run of such rows."""
    name, money = table.name, review.money(table.name)
    identity = "claim_id" if name == CLAIMS else "policy_id" if table.has("policy_id") else "''"
    amounts = " or ".join(f"{column.name} <> 0" for column in table.columns if column.amount)
    starts = [origin.first for origin in review.origins[name]]
    review.connection.execute(f"""
        create or replace temp table repeats as
        select *, row_id - row_number() over (partition by row_id - original order by row_id) as run
        from (
            select rowid as row_id, {identity} as id, abs({money}) as size, lag(rowid) over alike as original
            from raw.{name} as this
            where ({amounts}) and hash(this) in (
                select hash(this) as row_hash from raw.{name} as this group by row_hash having count(*) > 1
            )
            window alike as (partition by hash(this) order by rowid) qualify original is not null
        )
    """)
    [(count, size, rows, total)] = review.connection.execute(f"""
        from (select count(*), fsum(size) from repeats)
        cross join (select count(*) as all_rows, fsum(abs({money})) as total from raw.{name} where {amounts})
    """).fetchall()
    run = "over (partition by row_id - original, run)"
    tests = [
        f"id <> '' and exists (from unnest({starts}) as files(start) where start > original and start <= row_id)",
        f"count(distinct nullif(id, '')) {run} >= 3 or count(*) {run} >= 10 and row_id - original >= 10 and id = ''",
    ]
    # A claim is in a loss run once, and no transaction has the same id, day and amounts as many others do.
    if table.called == LOSS_RUNS or (name == CLAIMS and count and (size or 0) >= _MATERIAL * total):
        tests.append("true")
    copies = f"from repeats qualify count(*) over () > 0 and ({' or '.join(tests)})"
    # A join that went wrong repeats every row, where it stands.
    if name != CLAIMS and count >= 10 and _is_all_repeated(review, rows):
        copies = "from repeats"
    level = STOP if review.values(f"select 1 from ({copies}) limit 1") else CAUTION
    if level == STOP or name == CLAIMS:
        found = copies if level == STOP else "from repeats"
        review.report_found(
            name,
            f"select row_id, size, original from ({found})",
            lambda row: f"it repeats {review.places(name, [row['original']])[0]}, and both count.",
            "overlapping_extracts",
            level,
        )
    review.connection.execute("drop table repeats")


def _is_all_repeated(review: Review, rows: int) -> bool:
    [repeated] = review.values("select count(*) from (select row_id from repeats union select original from repeats)")
    return bool(repeated >= 0.98 * rows)
