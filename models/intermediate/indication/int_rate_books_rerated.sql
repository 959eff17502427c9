with

ratios as {{ level_ratios() }},

policies as (
    select
        plan_number,
        {{ long_total('policies.current_premium') }} as current_premium,
        {{ long_total('policies.new_premium') }} as new_premium,
    from {{ ref('int_rate_policies_rerated') }} as policies
    group by plan_number
),

cells as (
    select
        plan_number,
        {{ long_total('weight') }} as current_premium,
        {{ long_total('weight * ' ~ product_of_levels('ratio')) }} as new_premium,
    from {{ ref('int_rate_cells_summed') }}
    anti join policies using (plan_number)
    {{ join_levels('ratios', 'ratio') }}
    where weight > 0
    group by plan_number
)

select
    coverage,
    plan_number,
    indicated_change,
    selected_change,
    coalesce(has_policies, false) as has_policies,
    current_premium,
    new_premium,
    if(has_policies, policy_change_minimum, null) as change_minimum,
    if(has_policies, policy_change_maximum, null) as change_maximum,
from {{ ref('int_rate_plans_priced') }}
left join (select *, true as has_policies from policies union all select *, false from cells) using (plan_number)
