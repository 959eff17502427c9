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
    coalesce(any_value(loss_costs) filter (year_ending = latest_year), 0),
    {{ total('loss_costs') }},
    -- A cell with no loss costs has no weight, whatever its losses.
    coalesce({{ total('losses') }} / nullif({{ total('loss_costs') }}, 0), 0),
    {{ total('occurrences') }},
    null,
from (
    select *, max(year_ending) over (partition by coverage) as latest_year, from {{ ref('package_yearly_experience') }}
)
group by coverage, type_of_policy, class_group, territory
