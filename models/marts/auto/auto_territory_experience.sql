select line, coverage, territory, earned_car_years, underlying_loss_cost, experience_loss_cost, claims,
from {{ source('raw', 'territory_experience') }}

{% if from_records() %}
union all

select line, coverage, territory, earned_car_years, underlying_loss_cost, experience_loss_cost, claims,
from {{ ref('int_auto_territories_summed') }}
{% endif %}
