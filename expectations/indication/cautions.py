"""The cautions of the method, which the model rate_cautions finds, and the judgments that it would have to assume."""

from losscost._kinds.indication.codes import CAUTIONS

from ..plausibility import graded
from ..rules import LAST, stop_if, warning
from .scope import INDICATION, PART

_AVERAGE = "ln(on_level_premium * premium_adjustment / earned_exposure), epoch(year_ending) / 31557600"
_CHANGE = "(select indicated_change from rate_indications where coverage = own.coverage)"
_SUBJECTS = {"large_change": graded("coverage", _CHANGE)}

CHECKS = [
    warning(
        "no_indication",
        "rate_coverages",
        "These coverages are passed over: they have no indication, and are not in the overall change.",
        f"""
        select coverage as whose, why_not as detail, latest_premium as size, {stop_if("is_written", "notice")}
        from rate_coverages
        -- A coverage in run-off, or with no complete year yet, needs no indication.
        left join (
            select coverage, arg_max(coalesce(on_level_premium, earned_exposure, 1) > 0, year_ending) as is_written
            from rate_premiums group by coverage
        ) using (coverage)
        where not has_indication
        """,
        INDICATION,
    ),
    warning(
        "no_rate_history",
        "rate_indications",
        "There is no history of rate changes, so premium is taken to be at present rates.",
        """
        select coverage as whose, if(
            has_file, 'rate_changes has rows only for others', 'give rate_changes.csv, headed effective_date,change'
        ) as detail
        from rate_premiums
        cross join (select bool_or(input_table = 'rate_changes') as has_file from raw.data_files)
        semi join (from rate_assumptions where current_average_premium is null) using (coverage)
        semi join rate_indications using (coverage)
        where is_used and earned_premium > 0 and (not is_on_level_given or (select form = 'records' from raw.review))
            and not exists (from raw.rate_changes as changes where changes.coverage in (rate_premiums.coverage, ''))
        group by coverage, has_file having not has_file or exists (from raw.rate_changes)
        """,
        INDICATION,
    ),
    warning(
        "no_premium_trend",
        LAST,
        "No premium_trend is selected, though average premium at present rates moves steadily.",
        f"""
        select coverage as whose, format('it moves by {{:+.1f}}% a year, in {{}}', 100 * trend, series) as detail
        from (
            select coverage, 'the experience' as series, exp(regr_slope({_AVERAGE})) - 1 as trend,
                regr_r2({_AVERAGE}) as r_squared
            from rate_premiums where is_used and on_level_premium > 0 and earned_exposure > 0
            group by coverage having count(*) >= 3
            union all
            select coverage, 'trend_points', arg_max(annual_change, points), arg_max(r_squared, points)
            from rate_trend_fits where regexp_matches(measure, '(?i)prem') and not regexp_matches(measure, '(?i)pure')
            group by coverage, measure
        )
        semi join (from rate_defaults where name = 'premium_trend') using (coverage)
        where abs(trend) >= 0.01 and r_squared >= 0.8 or abs(trend) >= 0.03 and r_squared >= 0.5
        """,
        INDICATION,
    ),
    *(
        warning(
            code,
            "rate_indications" if code in _SUBJECTS else "rate_cautions",
            caution.warning,
            f"select {_SUBJECTS.get(code, PART)} as whose, level as finding_level, size, detail "
            f"from rate_cautions as own where caution = '{code}'",
            INDICATION,
        )
        for code, caution in CAUTIONS.items()
    ),
    warning(
        "losses_differ",
        "rate_losses",
        "The losses file is over 2% from the triangle at the same age. Its figure is the one developed.",
        f"""
        select {PART} as whose, format(
            '{{}} losses of the year ending {{}} are {{:,.0f}}, and {{:,.0f}} in the triangle',
            basis, year_ending, years.losses, cells.losses
        ) as detail,
            {stop_if("abs(sum(years.losses - cells.losses) over own) > 0.25 * abs(sum(cells.losses) over own)")}
        from rate_losses as years
        inner join rate_triangles as cells using (coverage, part, basis, year_ending, age_months)
        where scope = 'company' and not is_part_year window own as (partition by coverage, part, basis)
        qualify abs(years.losses - cells.losses) > 0.02 * abs(cells.losses)
        """,
        INDICATION,
    ),
    warning(
        "trend_points_not_positive",
        "rate_trend_points",
        "No curve is fitted through a trend point of 0 or less.",
        """
        select coverage as whose, measure, string_agg(period_ending, ', ' order by period_ending) as periods
        from rate_trend_points where value <= 0 group by all
        """,
        INDICATION,
    ),
]
