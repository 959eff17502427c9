"""Whether a review of records is of the dates that it is run for."""

from losscost._intake.declarations.records import CLAIMS, LOSS_RUNS

from .rules import RECORDS, Check, warning


def _late(title: str, table: str, day: str, due: str, applies: str, rows: str = "true") -> Check:
    """Find the coverages, or else the whole extract, whose last days have no records.

    The silence must be longer than any of the two years before, and either too long for so busy a book in that
    season or, where records come in regular batches, long enough for one to be missing. `surprise` is the logarithm of
    the odds against it.
    """
    named = ("line", "coverage", "part") if table == CLAIMS else ("line", "coverage")
    codes = ", ".join(f"nullif(nullif({name}, ''), 'all')" for name in named)
    kind_of_row = "if(indemnity_paid <> 0, 'payments', '')" if day == "transaction_date" else "''"
    query = f"""
        with rows as (
            select concat_ws(' ', {codes}) as own, {day} as day, {kind_of_row} as sort from raw.{table}
            where {rows} and {day} between (select {due} - 800 from raw.review) and (select {due} from raw.review)
            group by all
        ),
        days as (
            select coalesce(own, sort, '') as own, grouping(own, sort) = 3 as is_whole, day from rows
            group by grouping sets ((day), (own, day), (sort, day)) having is_whole or coalesce(rows.own, sort) <> ''
        ),
        gaps as (
            select *, day - lag(day) over (own_days order by day) as gap, max(day) over own_days as last
            from days window own_days as (partition by own, is_whole)
        ),
        silences as (
            select own, is_whole, last, due, due - last as silence, max(gap) as longest, count(gap) as gaps,
                min(gap) >= 0.8 * longest as is_regular, -silence * ln(1 - least(1 / avg(gap), 0.9)) as surprise,
                count(*) filter (day > last - 365 and day <= due - 365) as year_before,
                count(*) filter (day > due - 21) as lately,
                least(21 / avg(gap), 1.5 * count(*) filter (day > due - 386 and day <= due - 365)) as usually
            from gaps cross join (select {due} as due from raw.review) group by own, is_whole, last, due
        )
        select concat_ws(', ', '{title}', nullif(own, ''), 'after ' || last) as whose,
            if(
                silence >= 3,
                format('the last {day} is {{}}, and the review needs every one to {{}}', last, due),
                format('only {{}} of the 21 days to {{}} have a {day}', lately, due)
            ) as detail
        from silences
        -- A stray row or two may be dated after the rest have stopped.
        where is_whole and usually >= 12 and lately <= 2 or silence >= greatest(longest, 3) and gaps >= 6 and if(
            is_whole,
            is_regular or surprise > 5 and year_before >= greatest(4, silence / 10)
                or surprise > 8 and silence >= 2 * longest,
            year_before >= greatest(10, silence / 3) and silence >= 3 * longest
        )
        qualify is_whole or not bool_or(is_whole) over ()
    """
    says = f"The {title} stop before the end of the period that is reviewed."
    return warning("late_records", f"raw.{table}", says, query, f"exists (from raw.{table}) and {applies}")


# Claims are reported some time after their accidents, so a run may lack as many days as an earlier one did.
_LAST_ACCIDENT_DUE = """evaluation_date - coalesce((
    select max(day - last) from (
        select transaction_date as day, max(accident_date) as last from raw.claim_transactions
        where transaction_date < evaluation_date group by day
    )
), 30)::integer"""
# An extract of cover may be cut off where the latest accident year ends.
_LAST_START_DUE = """if(
    exists (from raw.{} where start_date > latest_year_ending), evaluation_date, latest_year_ending
)"""
_KNOWN = "transaction_date <= (select evaluation_date from raw.review)"

CHECKS = [
    _late(CLAIMS, CLAIMS, "transaction_date", "evaluation_date", "loss_run_dates is null"),
    _late(LOSS_RUNS, CLAIMS, "accident_date", f"({_LAST_ACCIDENT_DUE})", "loss_run_dates is not null", _KNOWN),
    _late("claims", CLAIMS, "accident_date", "latest_year_ending - 45", "loss_run_dates is null", _KNOWN),
    *(_late(table, table, "start_date", _LAST_START_DUE.format(table), RECORDS) for table in ("premiums", "exposures")),
    warning(
        "dates_out_of_order",
        "raw.review",
        "The new rates would start before the quarter has ended.",
        """
        select effective_date || ' before ' || evaluation_date as whose, 'effective_date is in review.toml' as detail
        from raw.review where effective_date <= evaluation_date
        """,
        RECORDS,
    ),
    warning(
        "unused_setting",
        "raw.review",
        "These settings are at odds with the dates of the run.",
        """
        select name || ' ' || value as whose, if(
            name = 'evaluation_date',
            format('the quarter that is run ends on {}. Choose another with --quarter', evaluation_date),
            format('effective_date, {}, comes first', effective_date)
        ) as detail
        from raw.settings cross join raw.review
        where name = 'evaluation_date' and try_cast(value as date) <> evaluation_date
            or name = 'effective_lead_months'
                and last_day(evaluation_date + to_months(try_cast(value as integer))) + 1 <> effective_date
        """,
        RECORDS,
    ),
]
