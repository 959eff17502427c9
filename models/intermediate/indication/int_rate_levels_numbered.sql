select
    coverage,
    variable,
    level,
    factor as current_factor,
    dense_rank() over (order by coverage)::integer as plan_number,
    dense_rank() over (order by variable)::integer as variable_number,
    row_number() over (order by coverage, variable, level)::integer as level_number,
from {{ ref('rate_rating_factors') }}
