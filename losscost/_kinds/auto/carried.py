"""How to tell that revised loss costs were carried forward beside the old aggregate loss costs."""

from losscost._kinds.kind import Carried

_WHOSE = "concat_ws(' ', line, if(coverage = 'comprehensive', 'otc', coverage)) as whose"
_RUN = "review, quarter, scenario"

CARRIED = Carried(
    figures=f"select {_WHOSE}, territory, loss_cost from raw.present_loss_costs where rating_class = 'base'",
    volumes=f"select {_WHOSE}, year_ending, aggregate_loss_costs from raw.statewide_experience",
    stored_figures=f"""
        select {_RUN}, {_WHOSE}, territory as code, present_loss_cost as present, revised_loss_cost as revised
        from auto_loss_costs where rating_class = 'base'
    """,
    stored_volumes=f"""
        select {_RUN}, {_WHOSE}, year_ending::varchar as code, aggregate_loss_costs as volume
        from auto_aggregate_loss_costs
    """,
    says="present_loss_costs has the revised loss costs of a stored run for {}, but aggregate_loss_costs in "
    "statewide_experience are still those of that run. Multiply them by 1 + its filed change.",
)
