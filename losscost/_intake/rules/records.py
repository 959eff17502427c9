"""What policy and claim records must say. Each rule is one pass in SQL, and details are fetched only if it fails."""

from collections.abc import Sequence
from datetime import date

from ..declarations.records import CLAIMS, cover_tables
from ..declarations.tables import Table
from ..review import Review
from .cover import check_cover
from .gaps import check_gaps


def check_extracts(review: Review, extracts: Sequence[Table]) -> None:
    for table in (table for table in extracts if not table.stands_for):
        check_repeated_files(review, table)
    _check_dates(review, cover_tables(extracts))
    check_cover(review, cover_tables(extracts))
    check_gaps(review, cover_tables(extracts))


def check_repeated_files(review: Review, declared: Table) -> None:
    """For a table with no key. Rows are compared once typed, so a copy is found in any format, order or name."""
    table = declared.name
    origins = review.origins.get(table, [])
    if len(origins) < 2:
        return
    seen: dict[tuple[int, int], str] = {}
    for origin in origins:
        rows = f"from raw.{table} as this where {origin.holds_row}"
        [fingerprint] = review.values(f"select sum(hash(this)) {rows}")
        if (first := seen.setdefault((origin.count, fingerprint), origin.name)) != origin.name:
            review.findings.refuse(
                f"{origin.name} holds the same rows as {first}, so the extract would count twice. Remove one of them.",
                "twice",
            )
    if len(seen) == len(origins) and any(column.name in ("claim_id", "policy_id") for column in declared.columns):
        _check_overlapping_extracts(review, table)


def _check_overlapping_extracts(review: Review, table: str) -> None:
    """Each quarter's extract may repeat the history. A sample of the rows that have an id shows that."""
    origins = review.origins[table]
    one_in = 1 + sum(origin.count for origin in origins) // 100_000
    shares = review.connection.execute(f"""
        with sampled as (
            select hash(this) as row_hash, first_row
            from (select rowid as row_id, this from raw.{table} as this where hash(this) % {one_in} = 0)
            asof join (select unnest({[origin.first for origin in origins]}) as first_row) on row_id >= first_row
            where this.{"claim_id" if table == CLAIMS else "policy_id"} <> ''
        )
        select first_row, avg((other is not null)::integer) as share, mode(other)
        from (
            select first_row, first(first_row) over apart as other from sampled
            window apart as (partition by row_hash order by first_row
                rows between unbounded preceding and unbounded following exclude group)
        )
        group by first_row having share > 0.9 and count(*) >= 20 order by first_row
    """).fetchall()
    names = {origin.first: origin.name for origin in origins}
    for first_row, share, other in shares:
        review.findings.warn(
            "overlapping_extracts",
            f"{names[first_row]}: {share:.0%} of its rows are also in another file, such as {names[other]}. "
            "If the extracts overlap, those rows count twice.",
        )


def _check_dates(review: Review, cover: Sequence[str]) -> None:
    def in_order(table: str, earlier: str, later: str) -> None:
        review.report(
            table,
            later,
            f"{later} < {earlier}",
            lambda row: (
                f"{row[later]} is before {review.title(table, earlier)}, {row[earlier]}; "
                "expected that day or a later one."
            ),
        )

    def not_future(table: str, column: str, months_ahead: int = 0) -> None:
        future = f"{column} > date '{date.today()}' + to_months({months_ahead})"
        review.report(table, column, future, lambda row: f"{row[column]} is in the future.", warn="future_date")

    for table in cover:
        in_order(table, "start_date", "end_date")
        not_future(table, "start_date")
    in_order("premiums", "policy_effective_date", "start_date")
    in_order(CLAIMS, "accident_date", "transaction_date")
    not_future(CLAIMS, "accident_date")
    not_future(CLAIMS, "transaction_date")
    # The last review's change is filed well before it starts.
    not_future("loss_cost_changes", "effective_date", review.settings.effective_lead_months + 1)
