"""Terms of cover: the day on which each ends, and the day on which its policy began."""

from losscost._base.finding import NOTICE
from losscost._base.wording import quoted

from ..declarations.records import WHOSE
from ..declarations.tables import Table
from ..review import Origin, Review


def to_last_days(review: Review, table: Table) -> None:
    """Make `end_date` the last day covered, in each file where it is the day on which cover has ended.

    A term of no days, as of a policy cancelled from its start, covers nothing. Any premium is earned on its day.
    """
    counts = (column.name for column in table.columns if column.amount and not column.is_scaled)
    emptied = "".join(f", {name} = if(end_date = start_date, 0, {name})" for name in counts)
    for origin in review.origins[table.name]:
        if _is_exclusive(review, table, origin):
            review.connection.execute(f"""
                update raw.{table.name} set end_date = end_date - (end_date > start_date)::integer{emptied}
                where {origin.holds_row}
            """)


def _is_exclusive(review: Review, table: Table, origin: Origin) -> bool:
    """A term of whole months ends on the eve of the day of the month on which it started, or else on that day."""
    tests = {"inclusive": "day(end_date + 1) = day(start_date)", "exclusive": "day(end_date) = day(start_date)"}
    stated = table.layout.end_dates
    other = "inclusive" if stated == "exclusive" else "exclusive"
    right, wrong, example = review.row(f"""
        select count(*) filter ({tests[stated or "inclusive"]}), count(*) filter ({tests[other]}),
            min(rowid) filter ({tests[other]})
        from raw.{table.name} where {origin.holds_row} and end_date - start_date > 80
    """)
    if wrong <= max(right / 4, origin.count / 10):
        return stated == "exclusive"
    [place], where = review.places(table.name, [example]), review.heading(table.name)
    terms = f"{place}: this term and {wrong - 1:,} more end"
    on_the_day = f"{terms} on the day of the month on which they start, as a renewal begins"
    if not stated and right <= wrong / 20:
        said = f"{on_the_day}. So in that file, cover is taken to end as end_date begins."
        review.findings.warn("end_dates", table.title, said, level=NOTICE)
        return True
    said = (
        f'{terms} on the eve of a renewal already, and end_dates = "exclusive" under {where} takes off a day more.'
        if stated == "exclusive"
        else f"{on_the_day}, and both days count as covered. If cover ends as end_date begins, set under {where}: "
        'end_dates = "exclusive"'
    )
    review.findings.warn("end_dates", table.title, said)
    return stated == "exclusive"


def date_policies(review: Review, table: Table) -> None:
    """Give a change in mid-term the first day of its policy: that of the policy's first row with the same end."""
    name, policy = table.name, "policy_id, line, coverage, end_date"
    if not review.values(f"select 1 from raw.{name} where policy_effective_date is null and policy_id <> '' limit 1"):
        return
    review.connection.execute(f"""
        create or replace temp table changes as
        select rowid as row_id, policy_id, start_date, written_premium, units, abs(written_premium) as size,
            min(coalesce(policy_effective_date, start_date)) filter (written_premium > 0)
                over (partition by {policy}) as policy_start
        from raw.{name}
        where hash({policy}) in (
            select hash({policy}) as term from raw.{name} where policy_id <> '' group by term
            having min(start_date) < max(start_date) or min(written_premium) < 0
        )
        qualify policy_effective_date is null
            and (start_date > policy_start or start_date = policy_start and written_premium < 0)
    """)
    review.report_found(
        name,
        "from changes where start_date > policy_start",
        lambda row: (
            f"policy {quoted(row['policy_id'])} has a row from {row['policy_start']} with the same end_date, so that "
            f"is taken for the policy_effective_date of this one, from {row['start_date']}."
        ),
        "no_policy_date",
        NOTICE,
    )
    counted = ""
    if table.has("units"):
        review.report_found(
            name,
            "from changes where units is null and written_premium > 0",
            lambda _: "this change in mid-term has no units, so it counts as 1. A change of premium alone has 0.",
            "units_of_exposure",
        )
        counted = ", units = coalesce(changes.units, if(changes.written_premium > 0, 1, null))"
    review.connection.execute(f"""
        update raw.{name} set policy_effective_date = policy_start{counted} from changes where {name}.rowid = row_id;
        drop table changes
    """)


def cancel(review: Review, table: Table) -> None:
    """End cover on the eve of `cancel_date`, and keep the premium of the days before it."""
    name, has_premium = table.name, table.has("written_premium")
    early = "{cancel_date} is before the row's first day, {start_date}; expected that day or a later one, or none."
    review.report(name, "cancel_date", "cancel_date < start_date", early.format_map)
    # Premium with no end is refused later.
    is_cut = f"cancel_date between start_date and end_date and (not {has_premium} or end_date - start_date < 50 * 366)"
    share = "(cancel_date - start_date) / (end_date + 1 - start_date)"
    if has_premium:
        # What a refund leaves of a premium is about that share of the others, and further from them than by chance.
        found = f"""
            select whose, min(row_id) filter (is_cut) as row_id, fsum(premium) filter (is_cut) as size
            from (
                select rowid as row_id, {WHOSE} as whose, written_premium as premium, ({is_cut}) is true as is_cut,
                    {share} as share
                from raw.{name} where written_premium > 0 and cancel_date is distinct from start_date
            )
            group by whose having avg(ln(premium)) filter (is_cut) - avg(ln(premium)) filter (not is_cut) < least(
                avg(if(is_cut, ln(share), null)) / 2,
                -2.5 * stddev(ln(premium)) filter (not is_cut) / sqrt(count(*) filter (is_cut))
            )
            union all
            select any_value({WHOSE}), min(rowid) filter ({is_cut}), fsum(abs(written_premium))
            from raw.{name} where policy_id <> '' group by policy_id, line, coverage, end_date
            having bool_or({is_cut}) and (
                bool_or(written_premium < 0 and cancel_date is null)
                or min(start_date) filter (cancel_date is null) > min(start_date)
            )
        """
        said = "it has a cancel_date, but its refund seems to have been taken off already, or a later row has none."
        review.report_found(name, found, said.format_map, "doubtful_cancellation")
    counts = (each.name for each in table.columns if each.amount and not each.is_scaled)
    changes = [f"{each} = if(cancel_date > start_date, {each}, 0)" for each in counts]
    changes += [f"written_premium = round(written_premium * {share}, 6)"] * has_premium
    changes += ["end_date = greatest(start_date, cancel_date - 1)"]
    review.connection.execute(f"update raw.{name} set {', '.join(changes)} where {is_cut}")
