with

changes as not materialized (
    select
        coverage,
        policy_id,
        policies.current_premium,
        multiplier * policies.new_premium / policies.current_premium - 1 as uncapped_change,
        -- A null limit is no limit.
        least(greatest(uncapped_change, change_minimum), change_maximum) as change,
    from {{ ref('int_rate_policies_rerated') }} as policies
    inner join {{ ref('int_rate_books_rerated') }} using (plan_number)
    inner join {{ source('iterated', 'base_rate_multipliers') }} using (plan_number)
)

select coverage, policy_id, current_premium, current_premium * (1 + change) as proposed_premium, change, uncapped_change,
from changes
