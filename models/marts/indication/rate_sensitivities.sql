select coverage, sensitivity, indicated_change, indicated_average_rate,
from {{ ref('int_rate_indications_worked') }}
semi join {{ ref('rate_indications') }} using (coverage)
where sensitivity <> ''
