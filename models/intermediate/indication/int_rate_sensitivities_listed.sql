-- The models that follow work the indication out once for each of these rows. The empty one is the review itself.
-- depends_on: {{ ref('stg_rate_settings') }}
select sensitivity, loss_trend_shift::double as loss_trend_shift, premium_trend_shift::double as premium_trend_shift, null::varchar as only_method,
from (
    values
        ('', 0, 0),
        ('loss_trend_up', 0.01, 0),
        ('loss_trend_down', -0.01, 0),
        ('premium_trend_up', 0, 0.01),
        ('premium_trend_down', 0, -0.01)
) as trends (sensitivity, loss_trend_shift, premium_trend_shift)

union all

select basis || '_' || technique, 0, 0, basis || '_' || technique,
from (values ('reported'), ('paid')) as bases (basis)
cross join (values ('chain_ladder'), ('bornhuetter_ferguson'), ('benktander'), ('cape_cod')) as techniques (technique)
