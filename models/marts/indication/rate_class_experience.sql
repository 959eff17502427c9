-- A view, so that the maps of a big book are made only once, as they are published.
select coverage, {{ levels_by_variable() }} as levels, earned_exposure, on_level_premium, losses, claims, weight,
from {{ ref('int_rate_cells_summed') }}
inner join {{ ref('int_rate_plans_listed') }} using (plan_number)
{{ join_levels(ref('int_rate_levels_numbered'), 'level') }}
