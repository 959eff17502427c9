"""Whether rows of exposure and premium are what they claim to be: policies, with the days that they cover."""

from collections.abc import Sequence

from losscost._base.finding import NOTICE, STOP
from losscost._base.wording import quoted

from ..declarations.records import WHOSE
from ..files.likely_headers import words_of
from ..review import Review

_LONGEST_TERM_YEARS = 10
_CHANGES = ("loss_cost_changes", "rate_changes")
# One row a year for a cell is a total, rather than a policy, from this premium on.
_LARGE_PREMIUM = 100_000
# Renewals follow new business by a month or two. Equal changes a quarter apart are real.
_ONE_FILING_DAYS = 88
_UNITS = {"vehicles", "vin", "car", "location", "loc", "building", "unit", "item", "risk", "class"}


def check_cover(review: Review, tables: Sequence[str]) -> None:
    for table in filter(review.has, tables):
        _check_terms(review, table)
    if review.has("premiums") and not review.findings.has_mistakes:
        _check_versions(review)
        if any(map(review.has, _CHANGES)):
            _check_offsets(review)
            _check_totals(review)


def _check_terms(review: Review, table: str) -> None:
    """Exposure with no end is still covered, but premium with no end would never be earned."""
    is_long, is_open = f"end_date - start_date > {_LONGEST_TERM_YEARS} * 366", "false"
    if table == "premiums":
        is_open = "(year(end_date) % 100 = 99 or end_date - start_date > 50 * 366) and written_premium <> 0"
        said = "{end_date} stands for no end, so the premium would be spread over all the years to it; expected the"
        said += " last day that the premium pays for."
        review.report(table, "end_date", f"{is_long} and {is_open}", said.format_map)
    said = f"{{start_date}} to {{end_date}} is a term of over {_LONGEST_TERM_YEARS} years."
    review.report(table, "end_date", f"{is_long} and not ({is_open})", said.format_map, "long_term")


def _check_versions(review: Review) -> None:
    """A change in mid-term is a fraction of its policy's premium. A row of about the whole is the policy again."""
    # Where a policy has a row for each car or location, the rows say so.
    spare = [*review.layout("premiums").ignore, *(title for each in review.origins["premiums"] for title in each.spare)]
    if any(words_of(title) & _UNITS for title in spare):
        return
    cell = ", ".join(["policy_id", "line", "coverage", "type_of_policy", "class_group", "territory", *review.variables])
    review.report_found(
        "premiums",
        f"""
        select {WHOSE} as whose, max(rowid) as row_id, policy_id,
            end_date, count(*) as rows, fsum(written_premium) - max(written_premium) as size
        from raw.premiums
        where hash({cell}, end_date) in (
            select hash({cell}, end_date) as term from raw.premiums where policy_id <> ''
            group by term having count(*) > 1
        )
        group by {cell}, end_date
        having size >= 0.5 * max(written_premium) and min(written_premium) >= 0
            and count(*) filter (units is distinct from 0) > 1
        """,
        lambda row: (
            f"policy {quoted(row['policy_id'])} has {row['rows']} rows of premium to {row['end_date']}, which are "
            "added up. If they are its cars or locations, give the file a column that names them, such as location."
        ),
        "repeated_policies",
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


def _check_offsets(review: Review) -> None:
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


def check_changes(review: Review) -> None:
    """One filing is often listed twice: for a line and for all, or for new business and for renewals."""
    for table in filter(review.has, _CHANGES):
        codes = [name for name in ("line", "coverage") if review.tables[table].has(name)]
        shared = " and ".join(f"(other.{name} = this.{name} or '' in (other.{name}, this.{name}))" for name in codes)
        earlier = f"from raw.{table} as other where other.rowid < this.row_id and {shared}"
        is_near = f"abs(other.effective_date - this.effective_date) <= {_ONE_FILING_DAYS}"
        is_twice = f"exists ({earlier} and {is_near} and other.change = this.change and other.change <> 0)"
        said = "an earlier row has the same change, {change:+.1%}, less than a quarter from {effective_date}."
        review.report(table, "effective_date", is_twice, said.format_map, "repeated_change")
        same_day = f"{earlier} and other.effective_date = this.effective_date"
        # A row for one coverage may be meant beside that for all, or in its place.
        is_wider = f"exists ({same_day} and ({' or '.join(f'other.{name} <> this.{name}' for name in codes)}))"
        for condition, level in ((is_wider, STOP), (f"exists ({same_day}) and not {is_wider}", NOTICE)):
            said = "an earlier row also has a change on {effective_date}, and both are applied."
            condition += f" and not {is_twice}"
            review.report(table, "effective_date", condition, said.format_map, "repeated_change", level=level)
