with

sums as (
    select
        coverage,
        count(*) as policies,
        count(*) filter ({{ differs('change', 0) }}) as policies_affected,
        {{ long_total('impacts.current_premium') }} as current_premium,
        {{ long_total('impacts.proposed_premium') }} as proposed_premium,
        max(change) as largest_change,
        min(change) as smallest_change,
        count(*) filter ({{ differs('change', 'uncapped_change') }} and uncapped_change > change) as policies_at_maximum,
        count(*) filter ({{ differs('change', 'uncapped_change') }} and uncapped_change < change) as policies_at_minimum,
    from {{ ref('rate_policy_impacts') }} as impacts
    group by coverage
)

select sums.*, proposed_premium - current_premium as premium_change, indicated_change, selected_change,
from sums
inner join {{ ref('int_rate_plans_priced') }} using (coverage)
