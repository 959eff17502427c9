"""How to tell that capped implicit factors were carried forward beside the old experience."""

from losscost._kinds.kind import Carried

_CELL = "concat_ws('/', type_of_policy, class_group, territory) as code"
_RUN = "review, quarter, scenario"

CARRIED = Carried(
    figures="select coverage, type_of_policy, current_ipmf from raw.implicit_factors",
    volumes=f"""
        select coverage, {_CELL}, experience_period_loss_costs from raw.experience
        union all
        select coverage, {_CELL}, fsum(loss_costs) from raw.yearly_experience group by all
    """,
    stored_figures=f"""
        select {_RUN}, coverage as whose, type_of_policy as code, current_ipmf as present, capped_ipmf as revised
        from package_implicit_factors
    """,
    stored_volumes=f"""
        select {_RUN}, coverage as whose, {_CELL}, experience_period_loss_costs as volume from package_cells
    """,
    says="implicit_factors has the capped factors of a stored run for {}, but the experience still has the loss costs "
    "of that run, at the old factors.",
)
