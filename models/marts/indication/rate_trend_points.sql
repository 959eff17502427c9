select coverage, measure, period_ending, value,
from ({{ rows_in_scope(source('raw', 'trend_points'), 'measure', ref('stg_rate_coverages')) }})
{% if from_records() %}
where period_ending <= (select evaluation_date from {{ ref('stg_rate_settings') }})
{% endif %}
