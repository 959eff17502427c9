"""Manual pages and the summary."""

from ..rules import Check, between, control_total, filled, no_rows, not_empty, warning
from .scope import AUTO

CHECKS = [
    warning(
        "large_territory_change",
        "auto_territory_relativities",
        "These territory changes are 40% or more.",
        "select line, coverage, territory, loss_cost_change from auto_territory_relativities "
        "where abs(loss_cost_change) > 0.3999",
        applies=AUTO,
    ),
    Check(
        "auto_loss_costs",
        [between("Every revised loss cost is 0 or more.", "revised_loss_cost", 0, None)],
        applies=AUTO,
    ),
    no_rows(
        "auto_loss_costs",
        "Every present loss cost has a revised one, and it is that of the territory exhibit.",
        """
        select line, coverage, territory, rating_class, manual.revised_loss_cost, in_exhibit
        from stg_auto_present_loss_costs
        left join auto_loss_costs as manual using (line, coverage, territory, rating_class)
        left join (
            select line, coverage as reviewed_coverage, territory, true as is_base, revised_loss_cost as in_exhibit
            from auto_territory_relativities
        ) using (line, reviewed_coverage, territory, is_base)
        where manual.revised_loss_cost is null or manual.revised_loss_cost <> in_exhibit
        """,
        applies=AUTO,
    ),
    warning(
        "territory_without_experience",
        "auto_loss_costs",
        "These territories have a present loss cost but no experience row, so they take the statewide change.",
        """
        select line, reviewed_coverage as coverage, territory from stg_auto_present_loss_costs
        semi join (select line, coverage as reviewed_coverage
        from auto_territory_relativities) using (line, reviewed_coverage)
        anti join (select line, coverage as reviewed_coverage, territory from auto_territory_relativities)
            using (line, reviewed_coverage, territory)
        where is_base
        """,
        applies=AUTO,
    ),
    Check(
        "auto_summary",
        [not_empty(), filled("Every row of the summary has its changes.", "indicated_change", "filed_change")],
        applies=AUTO,
    ),
    control_total(
        "auto_summary",
        "The overall volume is the sum of the lines and coverages.",
        "lines",
        "select 'all' as lines, aggregate_loss_costs as amount from auto_summary where not is_subtotal",
        "select 'all' as lines, aggregate_loss_costs as amount from auto_summary "
        "where line = 'all' and coverage = 'all'",
    ),
]
