-- A view, so that the maps of a big book are made only once, as they are published.
select coverage, policy_id, {{ levels_by_variable() }} as levels, premium,
from {{ ref('int_rate_policies_classed') }}
inner join {{ ref('int_rate_plans_listed') }} using (plan_number)
{{ join_levels(ref('int_rate_levels_numbered'), 'level') }}
