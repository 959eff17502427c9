with

ratios as {{ level_ratios() }},

rerated as (
    select
        plan_number,
        policy_id,
        {{ net_total('premium') }} as current_premium,
        {{ net_total('premium * ' ~ product_of_levels('ratio')) }} as new_premium,
    from {{ ref('int_rate_policies_classed') }}
    {{ join_levels('ratios', 'ratio') }}
    group by plan_number, policy_id
)

select *
from rerated
where current_premium > 0 and case
    when new_premium >= 0 then true
    else {{ refuse(
        'The rows of policy {} add up to {} now, but to {} at the proposed factors. A negative row must have the '
        ~ 'levels of the row that it offsets.',
        ['policy_id', 'round(current_premium, 2)', 'round(new_premium, 2)']
    ) }}
end
