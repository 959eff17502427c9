select
    coverage,
    type_of_policy,
    class_group,
    territory,
    latest_year_loss_costs,
    experience_period_loss_costs,
    experience_ratio,
    occurrences,
    credibility_weighted_ratio,
from {{ source('raw', 'experience') }}

union all

select
    coverage,
    type_of_policy,
    class_group,
    territory,
    -- Return premium, or the rounding of an offsetting row, can leave a small cell below 0. It then has no weight,
    -- whatever its losses, as does a cell with no loss costs.
    greatest(any_value(loss_costs) filter (year_ending = latest_year and period_loss_costs > 0), 0),
    greatest(any_value(period_loss_costs), 0),
    coalesce({{ total('losses') }} / any_value(period_loss_costs) filter (period_loss_costs > 0), 0),
    {{ total('occurrences') }},
    null,
from (
    select
        *,
        max(year_ending) over (partition by coverage) as latest_year,
        sum(loss_costs) over (
            partition by coverage, type_of_policy, class_group, territory
            order by year_ending rows between unbounded preceding and unbounded following
        ) as period_loss_costs,
    from {{ ref('package_yearly_experience') }}
)
group by coverage, type_of_policy, class_group, territory
