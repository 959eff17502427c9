select
    coverage,
    selected_change,
    current_premium,
    new_premium,
    current_premium / nullif(new_premium, 0) as off_balance_factor,
    multiplier - 1 as base_rate_change,
    multiplier / off_balance_factor - 1 as uncapped_change,
    has_policies,
    change_minimum as policy_change_minimum,
    change_maximum as policy_change_maximum,
from {{ ref('int_rate_books_rerated') }}
left join {{ source('iterated', 'base_rate_multipliers') }} using (plan_number)
