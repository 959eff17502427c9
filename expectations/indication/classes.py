"""The class plan: its balance and its limits, and what is doubtful in it. SQL profiles the big tables."""

from ..rules import LAST, Check, between, control_total, credibility, positive, stop_if, warning, zero
from .scope import REVIEWED, WITH_PLAN

_OF_SUMS = f"{WITH_PLAN} and form = 'sums'"
_MATERIAL = stop_if(
    "sum(losses) > 0.01 * (select sum(losses) from rate_class_experience as kept where kept.coverage = cells.coverage)"
)


def _cells(
    name: str,
    says: str,
    condition: str,
    level: str = "'caution' as finding_level",
    table: str = "rate_class_experience",
) -> Check:
    query = f"""
        select coverage as whose, sum(losses::decimal(38, 6))::double as size, {level}, format(
            '{{:,}} of them, with losses of {{:,.2f}}, such as {{}}',
            count(*), size, trim(max((abs(losses), levels::varchar))[2], '{{}}')
        ) as detail
        from rate_class_experience as cells where {condition} group by coverage
    """
    return warning(name, table, says, query, WITH_PLAN)


def _levels(name: str, says: str, condition: str) -> Check:
    query = f"""
        select concat_ws(' / ', nullif(coverage, 'all'), variable) as whose,
            string_agg(level, ', ' order by level) as detail
        from rate_relativities where {condition} group by all
    """
    return warning(name, "rate_relativities", says, query, WITH_PLAN)


_RELATIVITIES = [
    control_total(
        "rate_class_experience",
        "The cells hold the losses of every row.",
        "coverage",
        f"select coverage, losses as amount from raw.class_experience {REVIEWED}",
        "select coverage, losses as amount from rate_class_experience",
        applies=_OF_SUMS,
    ),
    _cells("no_weight", "Cells whose weight is not above 0 are left out of the class plan.", "weight <= 0", _MATERIAL),
    _cells(
        "no_claim_count",
        "Cells that have losses and a claim count of 0 get too little credibility.",
        "claims = 0 and losses > 0 and (select form = 'sums' from raw.review) and coverage in "
        "(select coverage from int_rate_levels_credited where not is_held and full_credibility_exposure is null)",
        _MATERIAL,
        LAST,
    ),
    _cells(
        "negative_amounts", "Cells whose losses are below 0 count as 0 in the class plan.", "weight > 0 and losses < 0"
    ),
    control_total(
        "rate_relativities",
        "Each variable's levels hold the weight of every cell that is kept.",
        "coverage, variable",
        """
        select coverage, unnest(variables) as variable, amount from int_rate_plans_listed
        inner join (select plan_number, sum(weight) as amount from int_rate_cells_summed where weight > 0 group by all)
            using (plan_number)
        """,
        "select coverage, variable, weight as amount from rate_relativities",
        applies=WITH_PLAN,
    ),
    Check(
        "rate_relativities",
        [
            credibility(),
            positive("A proposed factor is above 0.", "proposed_factor"),
            between("A level's change is within its limits.", "beyond_limits", None, 1e-9),
        ],
        """
        select coverage, variable, level, found.credibility, proposed_factor,
            greatest(limited_change - change_maximum, change_minimum - limited_change, 0) as beyond_limits
        from rate_relativities as found inner join int_rate_levels_credited using (coverage, variable, level)
        """,
        WITH_PLAN,
    ),
    Check(
        "rate_relativities",
        [
            zero("A variable's fitted changes have a weighted mean of 0.", "mean_fitted_change"),
            zero("A variable's limited changes have a weighted mean of 0.", "mean_limited_change"),
        ],
        """
        select coverage, variable,
            sum(weight * coalesce(fitted_change, 0)) / sum(weight) as mean_fitted_change,
            sum(weight * limited_change) / sum(weight) as mean_limited_change
        from rate_relativities where weight > 0 group by all
        """,
        WITH_PLAN,
    ),
    _levels(
        "level_without_claims",
        "These levels have no losses, so they get no credibility.",
        "weight > 0 and losses = 0 and not is_held",
    ),
    _levels(
        "base_level_selected",
        "These base levels have a selected factor. The other factors of their variables do not move with it.",
        "is_base_level and is_selected and proposed_factor <> current_factor",
    ),
]

_BASE_RATES = [
    warning(
        "no_weight",
        "rate_policies",
        "These policies are left out, as their premium is not above 0.",
        """
        select coverage as whose, format('{:,} of them, such as {}', count(*), min(policy_id)) as detail,
            'notice' as finding_level
        from (
            select coverage, policy_id from rate_policies
            semi join (from rate_policies where premium <= 0) using (coverage, policy_id)
            group by all having sum(premium) <= 1e-9 * max(abs(premium))
        )
        group by all
        """,
        WITH_PLAN,
    ),
    warning(
        "limits_lapse",
        "rate_base_rates",
        "Once the limits on each policy lapse, the book will have risen by more than the selected change.",
        """
        select coverage as whose,
            format('{:+.1f}%, against {:+.1f}%', 100 * uncapped_change, 100 * selected_change) as detail
        from rate_base_rates where uncapped_change - selected_change > 0.001 + 1e-12
        """,
        WITH_PLAN,
    ),
    warning(
        "unused_selection",
        "rate_base_rates",
        "The limits on each policy's change do not apply, as there are no policies.",
        """
        select coverage as whose, 'the cells stand for them' as detail
        from rate_base_rates inner join int_rate_plans_priced as plans using (coverage)
        where not has_policies and coalesce(plans.policy_change_minimum, plans.policy_change_maximum) is not null
        """,
        WITH_PLAN,
    ),
    warning(
        "no_base_rate",
        "rate_base_rates",
        "There is no new base rate, and no change for each policy.",
        """
        select coverage as whose,
            if(selected_change is null, 'without premium, it needs a selected_change', 'no cell has weight') as detail
        from rate_base_rates where base_rate_change is null
        """,
        WITH_PLAN,
    ),
    Check(
        "rate_base_rates",
        [zero("With no limits, the base rate makes up for the factors and gives the selected change.", "imbalance")],
        """
        select coverage, (1 + base_rate_change) * new_premium / current_premium - 1 - selected_change as imbalance
        from rate_base_rates
        where base_rate_change is not null and coalesce(policy_change_minimum, policy_change_maximum) is null
        """,
        WITH_PLAN,
    ),
    Check(
        "rate_policy_impacts",
        [
            zero("The book changes by exactly the selected change.", "imbalance"),
            between("Each policy's change is within the limits.", "beyond_limits", None, 1e-9),
            zero("Every policy's premium is in the impacts.", "share_missing"),
        ],
        """
        select coverage, proposed / present - 1 - selected_change as imbalance,
            greatest(highest - policy_change_maximum, policy_change_minimum - lowest, 0) as beyond_limits,
            1 - present / current_premium as share_missing
        from rate_base_rates
        left join (
            select coverage, fsum(current_premium) as present, fsum(proposed_premium) as proposed,
                max(proposed_premium / current_premium) - 1 as highest,
                min(proposed_premium / current_premium) - 1 as lowest
            from rate_policy_impacts group by coverage
        ) using (coverage)
        where has_policies and selected_change is not null
        """,
        WITH_PLAN,
    ),
    control_total(
        "rate_impact_bands",
        "The bands hold every policy.",
        "coverage",
        "select coverage, 1 as amount from rate_policy_impacts",
        "select coverage, policies as amount from rate_impact_bands",
        applies=WITH_PLAN,
    ),
]

SUITES = {"relativities": _RELATIVITIES, "capping": _BASE_RATES}
