select line, coverage, year_ending, losses, wind_water_losses,
from {{ source('raw', 'reported_losses') }}

{% if from_records() %}
union all

select
    line,
    coverage,
    year_ending,
    coalesce(sum(losses), 0)::double,
    if(coverage = 'otc', coalesce(sum(storm_losses), 0), null)::double,
from {{ ref('int_parts_reviewed') }}
cross join {{ ref('int_accident_years_listed') }}
left join {{ ref('int_losses_summed') }} using (line, coverage, year_ending)
where line <> ''
group by line, coverage, year_ending

union all

select line, 'otc', year_ending, {{ total('losses') }}, {{ total('wind_water_losses') }},
from {{ ref('stg_auto_storm_history') }}
group by line, year_ending
{% endif %}
