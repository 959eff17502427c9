"""What an auto review takes over from the run before it."""

from losscost._kinds.carried_figures import RUN, Carried, Compared, days, old_level, old_prior_date, old_selection

from .codes import GARAGES, OTC_FORMS, REVIEWED_COVERAGES, REVIEWED_LINES

_WHOSE = f"concat_ws(' ', line, if(coverage in {OTC_FORMS}, 'otc', coverage)) as whose"
_PAIRS = f"select {RUN}, {_WHOSE}, line, coverage, prior_effective_date, filed_change from auto_statewide_indications"
_PLACE = "concat_ws('/', coverage, territory, rating_class) as code"

_LOSS_COSTS = Compared(
    f"select {_WHOSE}, {_PLACE}, loss_cost from raw.present_loss_costs",
    f"select {RUN}, {_WHOSE}, {_PLACE}, present_loss_cost as was, revised_loss_cost as revised from auto_loss_costs",
)
_AGGREGATES = Compared(
    f"select {_WHOSE}, year_ending, aggregate_loss_costs from raw.statewide_experience",
    f"""
    select {RUN}, whose, year_ending::varchar as code, aggregate_loss_costs as was, was * (1 + filed_change) as revised
    from auto_aggregate_loss_costs inner join ({_PAIRS}) using ({RUN}, line, coverage)
    """,
)
_IS_OWN = "changes.line in (pair.line, '') and changes.coverage = pair.coverage"
_LAST_CHANGES = Compared(
    f"""
    select whose, '', {days(f"(select max(effective_date) from raw.loss_cost_changes as changes where {_IS_OWN})")}
    from (select distinct {_WHOSE}, line, coverage from raw.premiums) as pair
    """,
    f"""
    select pair.review, pair.quarter, pair.scenario, whose, '' as code, {days("max(changes.effective_date)")} as was,
        if(filed_change = 0, was, {days("runs.effective_date")}) as revised
    from ({_PAIRS}) as pair
    inner join runs using ({RUN})
    left join record_loss_cost_changes as changes
        on (changes.review, changes.quarter, changes.scenario) = (pair.review, pair.quarter, pair.scenario)
        and {_IS_OWN}
    where form = 'records' and pair.line in {GARAGES}
    group by pair.review, pair.quarter, pair.scenario, whose, filed_change, runs.effective_date
    """,
)
_PRIOR_DATES = f"""
    select {_WHOSE}, coalesce(value::date, prior_effective_date) as prior_effective_date
    from unnest({list(REVIEWED_LINES)}) as lines(line)
    cross join unnest({list(REVIEWED_COVERAGES)}) as coverages(coverage)
    cross join raw.review
    left join raw.settings on name = 'prior_effective_date_by_line' and key = line
"""
_JUDGMENTS = (
    old_prior_date(
        _PRIOR_DATES, _PAIRS, "its date under [prior_effective_date_by_line], or else prior_effective_date,"
    ),
    old_selection("filed_change", _PAIRS, neutral=0),
)
_REVISED = "present_loss_costs has the revised loss costs of a stored run for {}"

CARRIED = (
    Carried(
        "present_loss_costs",
        _LOSS_COSTS,
        (
            old_level(
                f"{_REVISED}, but aggregate_loss_costs in statewide_experience are still those of that run. "
                "Multiply them by 1 + its filed change.",
                _AGGREGATES,
            ),
            old_level(
                f"{_REVISED}, but loss_cost_changes lacks that run's filed change.",
                _LAST_CHANGES,
            ),
            *_JUDGMENTS,
        ),
    ),
    Carried("statewide_experience", _AGGREGATES, _JUDGMENTS),
    Carried("loss_cost_changes", _LAST_CHANGES, _JUDGMENTS),
)
