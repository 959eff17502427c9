select
    line,
    coverage,
    {{ reviewed_coverage('coverage') }} as reviewed_coverage,
    territory,
    rating_class,
    loss_cost as present_loss_cost,
    rating_class = 'base' and coverage = {{ base_form('reviewed_coverage') }} as is_base,
from {{ source('raw', 'present_loss_costs') }}
