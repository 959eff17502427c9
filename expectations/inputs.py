"""The tables that intake hands to dbt."""

from losscost._intake.declaration import Table
from losscost._intake.tables import TABLES

from .rules import PACKAGE, Check, no_rows, not_empty, unique, warn, zero


def _declared(table: Table) -> Check:
    """Records have no key and may be many, so one row of them stands for the table."""
    name = f"raw.{table.name}"
    required_in = [form for form in table.forms if table.is_required(form)]
    applies = f"kind = '{table.kind}' and (form in {required_in} or exists (from {name}))"
    if not table.key:
        return Check(name, [not_empty()], f"from {name} limit 1", applies)
    return Check(name, [unique(*table.key), not_empty()], applies=applies)


CHECKS = [
    *(_declared(table) for table in TABLES),
    Check(
        "raw.reported_losses",
        [
            warn(
                zero(
                    "Reported losses differ by over 2% from the state triangle's value at that age.", "difference", 0.02
                )
            )
        ],
        """
        select line, coverage, year_ending, reported_losses.losses as reported, triangles.losses as in_triangle,
            (reported - in_triangle) / greatest(abs(in_triangle), 1) as difference
        from raw.reported_losses
        join raw.triangles using (line, coverage, year_ending)
        cross join raw.review
        where scope = 'state' and age_months = 12 + date_diff('month', year_ending, evaluation_date)
        """,
        applies="exists (from raw.reported_losses)",
    ),
    Check(
        "raw.implicit_factors",
        [
            warn(
                zero(
                    "Aggregate loss costs differ by over 1% from the latest year's in the experience.",
                    "difference",
                    0.01,
                )
            )
        ],
        """
        select coverage, type_of_policy, aggregate_loss_costs, sum(latest_year_loss_costs) as in_experience,
            (aggregate_loss_costs - in_experience) / greatest(in_experience, 1) as difference
        from raw.implicit_factors
        join raw.experience using (coverage, type_of_policy)
        join raw.coverages using (coverage)
        where not multistate and aggregate_loss_costs is not null
        group by coverage, type_of_policy, aggregate_loss_costs
        -- Experience by territory may reach beyond the state.
        having count(distinct territory) = 1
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
