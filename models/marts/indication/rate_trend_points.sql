select coverage, measure, period_ending, value,
from ({{ rows_in_scope(source('raw', 'trend_points'), 'measure', ref('stg_rate_coverages')) }})
