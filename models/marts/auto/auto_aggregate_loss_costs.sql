select line, coverage, year_ending, aggregate_loss_costs, claims, total_limits_loss_costs,
from {{ source('raw', 'statewide_experience') }}
