select
    line,
    coverage,
    effective_date,
    row_number() over (partition by line, coverage, effective_date order by change)::integer as number_that_day,
    change,
from {{ source('raw', 'loss_cost_changes') }}
