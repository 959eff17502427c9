"""Whether rows of exposure and premium are what they claim to be: policies, with the days that they cover."""

from collections.abc import Sequence

from ..findings import quoted
from ..review import Review

_LONGEST_TERM_YEARS = 10
_CHANGES = ("loss_cost_changes", "rate_changes")
# One row a year for a cell is a total, rather than a policy, from this premium on.
_LARGE_PREMIUM = 100_000


def check_cover(review: Review, tables: Sequence[str]) -> None:
    for table in filter(review.has, tables):
        _check_terms(review, table)
        _check_last_days(review, table)
    _check_premiums(review)
    has_changes = any(map(review.has, _CHANGES))
    if review.has("premiums") and not review.findings.has_mistakes:
        _check_endorsements(review, has_changes)
        if has_changes:
            _check_totals(review)


def _check_terms(review: Review, table: str) -> None:
    """Exposure with no end is still covered, but premium with no end would never be earned."""
    is_long, is_open = f"end_date - start_date > {_LONGEST_TERM_YEARS} * 366", "false"
    if table == "premiums":
        is_open = "(year(end_date) % 100 = 99 or end_date - start_date > 50 * 366) and written_premium <> 0"
        review.report(
            table,
            "end_date",
            f"{is_long} and {is_open}",
            lambda row: (
                f"{row['end_date']} stands for no end, so the premium would be spread over all the years to it; "
                "expected the last day that the premium pays for."
            ),
        )
    review.report(
        table,
        "end_date",
        f"{is_long} and not ({is_open})",
        lambda row: f"{row['start_date']} to {row['end_date']} is a term of over {_LONGEST_TERM_YEARS} years.",
        warn="long_term",
    )


def _check_last_days(review: Review, table: str) -> None:
    """A term of whole months ends on the eve of the day of the month on which it started."""
    is_set = review.layout(table).end_dates == "exclusive"
    days_to_renewal = 2 if is_set else 0
    for origin in review.origins[table]:
        [(right, wrong, example)] = review.connection.execute(f"""
            select count(*) filter (day(end_date + 1) = day(start_date)),
                count(*) filter (day(end_date + {days_to_renewal}) = day(start_date)) as wrong,
                min(rowid) filter (day(end_date + {days_to_renewal}) = day(start_date))
            from raw.{table}
            where {origin.holds_row} and end_date - start_date > 80
        """).fetchall()
        if wrong > max(right / 4, origin.count / 10):
            [place], where = review.places(table, [example]), review.heading(table)
            said = (
                f'end on the eve of a renewal already, and end_dates = "exclusive" under {where} takes off a day more.'
                if is_set
                else "end on the day of the month on which they start, as a renewal begins, and both days count as "
                f'covered. If cover ends as end_date begins, add under {where}: end_dates = "exclusive"'
            )
            review.findings.warn("end_dates", f"{place}: this term and {wrong - 1:,} more {said}")


def _check_endorsements(review: Review, has_changes: bool) -> None:
    """A row that starts within another of its policy, and ends no later, is a change in mid-term."""
    undated = "policy_effective_date is null and policy_id <> '' and written_premium > 0"
    matters = "true" if has_changes else "units is null" if review.tables["premiums"].has("units") else "false"
    if not review.values(f"select 1 from raw.premiums where {undated} and {matters} limit 1"):
        return
    policy = "hash(policy_id, line, coverage)"
    review.report_found(
        "premiums",
        f"""
        select *, min(start_date) over by_end as policy_start
        from (
            select rowid as row_id, * from raw.premiums
            where {policy} in (
                select {policy} from raw.premiums group by {policy}, end_date having min(start_date) < max(start_date)
            )
        )
        window by_end as (partition by policy_id, line, coverage, end_date)
        qualify start_date > policy_start and {undated} and {matters}
        """,
        lambda row: (
            f"policy {quoted(row['policy_id'])} has a row from {row['policy_start']} with the same end_date, so this "
            f"one, from {row['start_date']}, looks like an endorsement. It has no policy_effective_date."
        ),
        "no_policy_date",
    )


def _check_totals(review: Review) -> None:
    """One row to each cell and period, in periods that do not overlap."""
    [starts] = review.values("select approx_count_distinct(start_date) from raw.premiums")
    if starts > 400:
        return
    cell = ", ".join(["type_of_policy", "class_group", "territory", *review.variables])
    review.report_found(
        "premiums",
        f"""
        select min(rowid) as row_id, concat_ws(' ', nullif(line, ''), nullif(coverage, 'all'), 'premium') as whose
        from raw.premiums
        inner join (
            select line, coverage, count(*) as periods
            from (select distinct line, coverage, start_date, end_date from raw.premiums)
            group by all
            having periods > 1 and bool_and(day(start_date) = 1)
                and sum(end_date - start_date) <= max(end_date) - min(start_date)
        ) using (line, coverage)
        group by line, coverage
        having count(*) = count(distinct (start_date, {cell})) and (
            bool_and(regexp_full_match(policy_id, '(?i)|all|total|[a-z]y\\W?\\d+|(19|20)\\d\\d'))
            or median(written_premium) >= {_LARGE_PREMIUM} or max(end_date - start_date) < 100
        )
        """,
        "{whose} has one row for each period, as totals have. Each row is taken for a single policy.".format_map,
        "totals_as_policies",
    )


def _check_premiums(review: Review) -> None:
    review.report(
        "premiums",
        "written_premium",
        "written_premium < 0 and policy_effective_date is null",
        lambda row: (
            f"{quoted(row['written_premium'])} is negative and has no policy_effective_date, so it is brought to "
            "present level from its own start_date, not from that of the policy that it offsets."
        ),
        warn="no_policy_date",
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
        warn="repeated_change",
    )
