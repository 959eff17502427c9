"""The capping of package factors."""

from ..rules import FLOAT_ERROR, Check, between, control_total, no_rows, warning
from .scope import PACKAGE

_FACTORS = "int_package_factors_indicated left join iterated.package_factor_caps using (type_of_policy, side)"

CHECKS = [
    Check(
        "iterated.package_factor_caps",
        [
            between("No package factor is above the maximum.", "over_maximum", None, FLOAT_ERROR),
        ],
        f"select type_of_policy, side, target_pmf - pmf_maximum as over_maximum from {_FACTORS}",
        applies=PACKAGE,
    ),
    control_total(
        "iterated.package_factor_caps",
        "Capping keeps the indicated revenue, or reports it as unplaced.",
        "sides",
        "select 'both' as sides, base_loss_costs * indicated_pmf as amount from int_package_factors_indicated",
        f"select 'both' as sides, base_loss_costs * target_pmf + unplaced_revenue as amount from {_FACTORS}",
    ),
    warning(
        "limits_bind",
        "iterated.implicit_factor_caps",
        "These selected implicit factors are outside the limits, and capping brings them back within.",
        """
        select coverage, type_of_policy, selected_ipmf, capped_ipmf
        from int_package_implicit_factors_indicated join iterated.implicit_factor_caps using (coverage, type_of_policy)
        where not multistate and selected_ipmf not between ipmf_minimum and ipmf_maximum
        """,
        applies=PACKAGE,
    ),
    no_rows(
        "iterated.implicit_factor_caps",
        "A capped implicit factor is within its limits, and a multistate coverage keeps its indicated one.",
        """
        select coverage, type_of_policy, indicated_ipmf, capped_ipmf
        from int_package_implicit_factors_indicated
        left join iterated.implicit_factor_caps using (coverage, type_of_policy)
        -- Half of the third decimal is the room for rounding.
        where capped_ipmf is null or if(
            multistate,
            abs(capped_ipmf - indicated_ipmf) > 0.000501,
            capped_ipmf not between ipmf_minimum - 0.000501 and ipmf_maximum + 0.000501
        )
        """,
        applies=PACKAGE,
    ),
    *(
        warning(
            "limits_bind",
            "iterated.package_factor_caps",
            says,
            f"select type_of_policy, side, {column} from {_FACTORS} where abs({column}) > 0.5",
            applies=PACKAGE,
        )
        for column, says in (
            ("unplaced_revenue", "Capping could not place this revenue: every factor of the side is at the maximum."),
            ("ipmf_shortfall", "The implicit factors stop at their limits, short of the package factor."),
        )
    ),
]
