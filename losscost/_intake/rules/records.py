"""What policy and claim records must say. Each rule is one pass in SQL, and details are fetched only if it fails."""

from collections.abc import Sequence
from datetime import date

from ..declarations.records import cover_tables
from ..declarations.tables import Table
from ..findings import SHOWN, listed, quoted
from ..review import Cells, Review

CLAIMS = "claim_transactions"
_LONGEST_TERM_YEARS = 10


def check_extracts(review: Review, extracts: Sequence[Table]) -> None:
    for table in extracts:
        check_repeated_files(review, table)
    _check_dates(review, cover_tables(extracts))
    _check_premiums(review)


def check_repeated_files(review: Review, declared: Table) -> None:
    """For a table with no key. Rows are compared once typed, so a copy is found in any format, order or name."""
    table = declared.name
    origins = review.origins.get(table, [])
    if len(origins) < 2:
        return
    seen: dict[tuple[int, int], str] = {}
    for origin in origins:
        rows = f"from raw.{table} as this where rowid >= {origin.first} and rowid < {origin.first + origin.count}"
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
            f"{names[first_row]}: {share:.0%} of its rows are also in another file, such as {names[other]}. "
            "If the extracts overlap, those rows count twice.",
            "overlap",
        )


def _check_dates(review: Review, cover: Sequence[str]) -> None:
    def in_order(table: str, earlier: str, later: str) -> None:
        review.report(
            table,
            later,
            f"{later} < {earlier}",
            lambda row: f"{row[later]} is before {earlier}, {row[earlier]}; expected that day or a later one.",
        )

    def not_future(table: str, column: str) -> None:
        future = f"{column} > '{date.today()}'"
        review.report(table, column, future, lambda row: f"{row[column]} is in the future.", warn=True)

    for table in cover:
        in_order(table, "start_date", "end_date")
        not_future(table, "start_date")
        review.report(
            table,
            "end_date",
            f"end_date - start_date > {_LONGEST_TERM_YEARS} * 366",
            lambda row: f"{row['start_date']} to {row['end_date']} is a term of over {_LONGEST_TERM_YEARS} years.",
            warn=True,
        )
    in_order("premiums", "policy_effective_date", "start_date")
    in_order(CLAIMS, "accident_date", "transaction_date")
    not_future(CLAIMS, "accident_date")
    not_future(CLAIMS, "transaction_date")
    not_future("loss_cost_changes", "effective_date")


def _check_premiums(review: Review) -> None:
    review.report(
        "premiums",
        "written_premium",
        "written_premium < 0 and policy_effective_date is null",
        lambda row: (
            f"{quoted(row['written_premium'])} is negative and has no policy_effective_date, so it is brought to "
            "present level from its own start_date, not from that of the policy that it offsets."
        ),
        warn=True,
    )
    review.report(
        "loss_cost_changes",
        "effective_date",
        """exists (
            from raw.loss_cost_changes as other
            where other.rowid < this.row_id and (other.line = this.line or '' in (other.line, this.line))
                and (other.coverage, other.effective_date) = (this.coverage, this.effective_date)
        )""",
        lambda row: (
            f"an earlier row also changes {row['coverage']} on {row['effective_date']}. Check that both are meant."
        ),
        warn=True,
    )


def check_claims(review: Review, within: str, traits: tuple[str, ...], flags: tuple[str, ...] = ()) -> None:
    """An id names one claim within each code of the column `within`, and its transactions agree on the `traits`.

    They also agree on the `flags`, which unlike the traits may be null.
    """
    _check_agreement(review, "claim", within, (*traits, "occurrence_id", "accident_date"), warn=False, flags=flags)
    _check_agreement(review, "occurrence", within, ("accident_date",), warn=True)


def _check_agreement(
    review: Review, noun: str, within: str, traits: tuple[str, ...], warn: bool, flags: tuple[str, ...] = ()
) -> None:
    """The transactions of one claim, or of one occurrence, agree on its traits."""
    is_whole = " and ".join(f"{name} is not null" for name in (within, f"{noun}_id", *traits))
    traits += flags
    identity, described = f"{within}, {noun}_id", f"hash({', '.join(traits)})"
    # An occurrence of one claim has been judged as that claim.
    of_several = "and min(hash(claim_id)) < max(hash(claim_id))" if noun == "occurrence" else ""
    at_odds = f"""
        select hash({identity}) from raw.{CLAIMS} where {is_whole}
        group by all having min({described}) < max({described}) {of_several}
    """
    if not review.values(f"{at_odds} limit 1"):
        return
    differences = review.rows(f"""
        select
            count(*) over () as count,
            min(rowid) as first_row,
            arg_min(this, rowid) as first,
            min(rowid) filter ({described} <> first_traits) as other_row,
            arg_min(this, rowid) filter ({described} <> first_traits) as other,
        from (
            select rowid, this, *, arg_min({described}, rowid) over (partition by {identity}) as first_traits
            from raw.{CLAIMS} as this where {is_whole} and hash({identity}) in ({at_odds})
        )
        group by {identity} having other_row is not null order by other_row limit {SHOWN}
    """)
    examples = [
        disagreement(review, row, noun, [name for name in traits if row["first"][name] != row["other"][name]])
        for row in differences
    ]
    review.findings.add(noun, examples, differences[0]["count"] if differences else 0, warn)


def disagreement(review: Review, pair: Cells, noun: str, columns: list[str]) -> str:
    first_place, place = review.places(CLAIMS, [pair["first_row"], pair["other_row"]])
    here, there = (listed((quoted(pair[side][name]) for name in columns), "and") for side in ("other", "first"))
    titles = listed(map(review.title, columns), "and")
    return (
        f"{place}, column {titles}: {noun} {quoted(pair['first'][f'{noun}_id'])} has {here} here, and "
        f"{there} in {first_place}; expected its transactions to agree."
    )
