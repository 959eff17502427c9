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
