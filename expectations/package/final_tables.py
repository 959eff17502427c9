"""The factors and the summary."""

from ..rules import Check, control_total, not_empty, positive, warning
from .scope import PACKAGE

CHECKS = [
    warning(
        "no_weight",
        "package_implicit_factors",
        "These rows of implicit_factors have no loss costs, so they have no weight in their package factor.",
        "select coverage, type_of_policy from package_implicit_factors where aggregate_loss_costs = 0",
        applies=PACKAGE,
    ),
    Check("package_factors", [not_empty()], applies=PACKAGE),
    warning(
        "large_change",
        "package_factors",
        "These capped changes are 40% or more.",
        "select type_of_policy, side, capped_change from package_factors where abs(capped_change) > 0.3999",
        applies=PACKAGE,
    ),
    Check(
        "package_factors",
        [positive("Every package factor is above 0.", "capped_pmf")],
        "select type_of_policy, side, capped_pmf from package_factors where side <> 'combined'",
        applies=PACKAGE,
    ),
    control_total(
        "package_summary",
        "Each side's loss costs are the sum of its coverages'.",
        "side",
        """
        select unnest([side, 'combined']) as side, aggregate_loss_costs as amount
        from int_package_implicit_factors_indicated
        """,
        "select side, aggregate_loss_costs as amount from package_summary",
    ),
]
