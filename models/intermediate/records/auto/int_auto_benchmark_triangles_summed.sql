select line, coverage, 'multistate' as scope, year_ending, age_months, losses,
from ({{ summed_triangles('uncapped_losses', 'indemnity', 'stg_benchmark_transactions') }})
where exists (from {{ source('raw', 'benchmark_transactions') }})
