"""What the tables that intake hands to dbt must say of one another."""

from ..plausibility import TOTALS_APART
from ..rules import no_rows, stop_if, warning
from .scope import PACKAGE

CHECKS = [
    warning(
        "totals_differ",
        "raw.implicit_factors",
        "Aggregate loss costs differ by over 1% from the latest year's in the experience.",
        f"""
        select coverage, type_of_policy, aggregate_loss_costs, sum(latest_year_loss_costs) as in_experience,
            (aggregate_loss_costs - in_experience) / greatest(in_experience, 1) as difference,
            {stop_if(f"difference {TOTALS_APART}")}
        from raw.implicit_factors
        join raw.experience using (coverage, type_of_policy)
        join raw.coverages using (coverage)
        where not multistate and aggregate_loss_costs is not null
        group by coverage, type_of_policy, aggregate_loss_costs
        -- Experience by territory may reach beyond the state.
        having count(distinct territory) = 1 and abs(difference) > 0.01
        """,
        applies=PACKAGE,
    ),
    no_rows(
        "raw.types_of_policy",
        "Exactly one type of policy has the policy group monoline.",
        "select count(*) as monoline_types from raw.types_of_policy where policy_group = 'monoline' "
        "having count(*) <> 1",
        applies=PACKAGE,
    ),
]
