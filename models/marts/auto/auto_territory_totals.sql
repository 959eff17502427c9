select
    line,
    coverage,
    {{ total('earned_car_years') }} as earned_car_years,
    any_value(statewide_underlying_loss_cost) as underlying_loss_cost,
    any_value(statewide_experience_loss_cost) as experience_loss_cost,
    {{ total('claims') }} as claims,
    any_value(statewide_experience_ratio) as experience_ratio,
    any_value(statewide_formula_ratio) as formula_ratio,
    any_value(statewide_change) as statewide_change,
from {{ ref('int_auto_territories_indexed') }}
group by line, coverage
