select * exclude (sensitivity, lacking_method, future_trend)
from {{ ref('int_rate_losses_projected') }}
semi join (select * from {{ ref('rate_coverages') }} where has_indication) using (coverage)
where sensitivity = ''
