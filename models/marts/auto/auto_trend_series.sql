select line, coverage, measure, scope, deductible, period_ending, value,
from {{ source('raw', 'trend_points') }}
