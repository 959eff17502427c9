with

years as (
    select
        line,
        year_ending,
        wind_water_losses,
        losses as total_losses,
        ({{ money('losses') }} - {{ money('wind_water_losses') }})::double as other_losses,
    from {{ ref('auto_reported_losses') }}
    where coverage = 'otc' and wind_water_losses is not null
),

ratios as (
    select
        *,
        case
            when other_losses > 0 then {{ r(3, 'wind_water_losses / other_losses') }}
            {% if not from_records() %}
            -- In records, recoveries can do this, and the year is treated as having no other losses.
            when other_losses < 0 then {{ refuse(
                'reported_losses: the wind_water_losses of {} otc, year ending {}, are {}: more than its losses of {}.',
                ['line', 'year_ending', 'wind_water_losses', 'total_losses']
            ) }}
            {% endif %}
        end as wind_water_ratio,
    from years
),

normals as (
    select line, {{ r(3, mean('wind_water_ratio')) }} as normal_ratio,
    from ratios
    group by line
)

select
    line,
    year_ending,
    wind_water_losses,
    total_losses,
    other_losses,
    wind_water_ratio,
    normal_ratio,
    {{ r(3, 'normal_ratio - wind_water_ratio') }} as ratio_variation,
    coalesce({{ r(0, 'other_losses * ratio_variation') }}, 0 - wind_water_losses) as adjustment,
    ({{ money('total_losses') }} + {{ money('adjustment') }})::double as adjusted_losses,
from ratios
inner join normals using (line)
