select
    coverage,
    part,
    year_ending,
    loss_trend_factor,
    loss_adjustment,
    loss_trend_factor * loss_adjustment as level_factor,
    expected_losses,
from {{ ref('int_rate_losses_trended') }}
where sensitivity = ''
