select line, year_ending, territory, losses, wind_water_losses,
from {{ source('raw', 'storm_history') }}
semi join (select line from {{ ref('int_parts_reviewed') }} where coverage = 'otc') using (line)
where year_ending < (select min(year_start) from {{ ref('int_accident_years_listed') }})
