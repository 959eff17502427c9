select coverage, state, count(*) as transactions,
from {{ source('raw', 'benchmark_transactions') }}
where not is_left_out
group by coverage, state
