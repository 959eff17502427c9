select line, coverage, measure, scope, deductible, period_ending, value,
from {{ source('raw', 'trend_points') }}

{% if from_records() %}
-- Beside records the file is a benchmark, and a run for a past quarter sees only what was known then.
cross join {{ source('raw', 'review') }}
where period_ending <= evaluation_date

union all

select line, coverage, measure, scope, deductible, period_ending, value,
from {{ ref('int_auto_trend_points_summed') }}

union all

select * from {{ ref('int_auto_benchmark_points_summed') }}
{% endif %}
