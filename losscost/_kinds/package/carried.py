"""What a package review takes over from the run before it."""

from losscost._kinds.carried import RUN, Carried, Compared, Leftover, old_selection

_CELL = "concat_ws('/', type_of_policy, class_group, territory) as code"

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
    f"select {RUN}, coverage as whose, {_CELL}, experience_period_loss_costs as was from package_cells",
)
_COVERAGES = f"select distinct {RUN}, coverage as whose, '' as line, coverage from package_implicit_factors"

CARRIED = (
    Carried(
        "implicit_factors",
        _FACTORS,
        (
            Leftover(
                "applied_twice",
                "implicit_factors has the capped factors of a stored run for {}, but the experience still has the "
                "loss costs of that run, at the old factors.",
                _LOSS_COSTS,
            ),
            old_selection("differential", _COVERAGES, neutral=1),
        ),
    ),
)
