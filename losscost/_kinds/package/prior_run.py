"""What a package review takes over from the run before it."""

from losscost._kinds.carried_figures import RUN, Carried, Compared, old_level, old_selection

_CELL = "concat_ws('/', type_of_policy, class_group, territory) as code"
_MOVES = f"""
    select {RUN}, coverage, coalesce(own, 'multiline') as type_of_policy, avg(capped_ipmf / current_ipmf) as move
    from (select *, type_of_policy as own from package_implicit_factors)
    group by grouping sets (({RUN}, coverage, own), ({RUN}, coverage))
"""

_FACTORS = Compared(
    "select coverage, type_of_policy, current_ipmf from raw.implicit_factors",
    f"""
    select {RUN}, coverage as whose, type_of_policy as code, current_ipmf as was, capped_ipmf as revised
    from package_implicit_factors
    """,
)
_LOSS_COSTS = Compared(
    f"""
    select coverage, {_CELL}, experience_period_loss_costs from raw.experience
    union all
    select coverage, {_CELL}, fsum(loss_costs) from raw.yearly_experience group by all
    """,
    f"""
    select {RUN}, coverage as whose, {_CELL}, experience_period_loss_costs as was, was * move as revised
    from package_cells inner join ({_MOVES}) using ({RUN}, coverage, type_of_policy)
    """,
    rolls=True,
)
_GIVEN_RELATIVITIES = Compared(
    "select coverage, level, formula_relativity from raw.given_relativities where variable = 'type_of_policy'",
    f"""
    select {RUN}, coverage as whose, level as code, given_relativity as was, was / move as revised
    from package_relativities
    inner join (select *, type_of_policy as level from ({_MOVES})) using ({RUN}, coverage, level)
    where variable = 'type_of_policy' and given_relativity is not null
    """,
    rolls=True,
)
_COVERAGES = f"select distinct {RUN}, coverage as whose, '' as line, coverage from package_implicit_factors"

CARRIED = (
    Carried(
        "implicit_factors",
        _FACTORS,
        (
            old_level(
                "implicit_factors has the capped factors of a stored run for {}, but the experience still has the "
                "loss costs of that run, at the old factors.",
                _LOSS_COSTS,
            ),
            old_level(
                "implicit_factors has the capped factors of a stored run for {}, but given_relativities are still "
                "those of that run.",
                _GIVEN_RELATIVITIES,
            ),
            old_selection("differential", _COVERAGES, neutral=1),
        ),
    ),
)
