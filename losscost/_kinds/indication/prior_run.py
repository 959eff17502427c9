"""What a rate indication takes over from the run before it."""

from losscost._kinds.carried_figures import RUN, Carried, Compared, days, old_level, old_prior_date, old_selection

_COVERAGES = "select coverage from raw.experience union select coverage from raw.premiums"
_STORED = f"select {RUN}, coverage as whose, prior_effective_date from rate_assumptions"


def _date_and_size(day: str, change: str) -> str:
    """A change that is typed anew may have fewer decimals."""
    return f"unnest([{days(day)}, round(coalesce({change}, 0), 3)])"


_PARTS = "unnest(['date', 'size']) as code"
_LAST = "max(effective_date) as day, arg_max(change, (effective_date, coverage, change)) as size"
# Premium that is all given at present rates needs no history.
_LAST_CHANGES = Compared(
    f"""
    select coverage, {_PARTS}, {_date_and_size("day", "size")}
    from ({_COVERAGES}) as own, lateral (
        select {_LAST} from raw.rate_changes
        where coverage in (own.coverage, '') and effective_date < (select effective_date from raw.review)
    )
    where day is not null
        or coverage not in (select coverage from raw.experience group by all having count(on_level_premium) = count(*))
    """,
    f"""
    select {RUN}, coverage as whose, {_PARTS}, {_date_and_size("day", "size")} as was,
        {_date_and_size("effective_date", "selected_change")} as revised
    from rate_indications
    inner join runs using ({RUN})
    left join (select {RUN}, coverage, {_LAST} from rate_levels group by all) using ({RUN}, coverage)
    where abs(selected_change) >= 0.0005
    """,
)
_CHANGES = Compared(
    "select coverage, effective_date, round(change, 3) from raw.rate_changes",
    f"""
    select {RUN}, coverage as whose, effective_date::varchar as code, round(change, 3) as was, was as revised
    from rate_levels
    union all
    select {RUN}, coverage, effective_date::varchar, 0, round(selected_change, 3)
    from rate_indications inner join runs using ({RUN})
    """,
)
_PREMIUMS = Compared(
    "select coverage, year_ending, on_level_premium from raw.experience where on_level_premium is not null",
    f"""
    select {RUN}, coverage as whose, year_ending::varchar as code, years.on_level_premium as was,
        was * (1 + selected_change) as revised
    from rate_premiums as years inner join rate_indications using ({RUN}, coverage)
    where is_on_level_given
    """,
)
_FACTORS = Compared(
    "select coverage, concat_ws('/', variable, level), factor from raw.rating_factors",
    f"""
    select {RUN}, coverage as whose, concat_ws('/', variable, level) as code, current_factor as was,
        proposed_factor as revised
    from rate_relativities
    """,
)
# By level, since new factors may leave the total as it was.
_CLASS_PREMIUMS = Compared(
    """
    select coverage, level, fsum(on_level_premium)
    from (select *, unnest([*columns('^level_[0-9]+$')]::varchar[]) as level from raw.class_experience)
    where on_level_premium is not null group by all
    """,
    f"""
    select {RUN}, coverage as whose, level as code, fsum(weight) as was,
        fsum(weight * proposed_factor / current_factor) as revised
    from rate_relativities group by all
    """,
    rolls=True,
)
_SELECTED_CHANGE = old_selection(
    "selected_change",
    f"""
    select {RUN}, coverage as whose, '' as line, coverage
    from (select {RUN}, coverage from rate_indications union select {RUN}, coverage from rate_base_rates)
    """,
    neutral=0,
)

CARRIED = (
    Carried("rate_changes", _LAST_CHANGES),
    Carried(
        "rate_changes",
        _CHANGES,
        (
            old_level(
                "rate_changes has the selected change of a stored run for {}, but on_level_premium in experience is "
                "still that of that run.",
                _PREMIUMS,
            ),
            old_prior_date(
                f"select coverage as whose, prior_effective_date from ({_COVERAGES}) cross join raw.review",
                _STORED,
                "prior_effective_date",
            ),
            _SELECTED_CHANGE,
        ),
    ),
    Carried("experience", _PREMIUMS),
    Carried(
        "rating_factors",
        _FACTORS,
        (
            old_level(
                "rating_factors has the proposed factors of a stored run for {}, but on_level_premium in "
                "class_experience is still at the old factors.",
                _CLASS_PREMIUMS,
            ),
            _SELECTED_CHANGE,
        ),
    ),
)
