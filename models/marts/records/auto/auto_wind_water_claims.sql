with

counted as (
    select line, year_ending, sum(claims - storm_claims) as other_claims, sum(storm_claims) as storm_claims,
    from {{ ref('int_losses_summed') }}
    where coverage = 'otc'
    group by line, year_ending
),

years as (
    select
        line,
        year_ending,
        years_back < coalesce({{ selection('territory_years', 'line', "'otc'") }}, 5) as is_in_window,
        wind_water_losses,
        coalesce(storm_claims, 0)::double as wind_water_claims,
        coalesce(other_claims, 0)::double as other_claims,
        adjusted_losses - other_losses as provision,
    from {{ ref('auto_wind_water') }}
    inner join {{ ref('int_accident_years_listed') }} using (year_ending)
    left join counted using (line, year_ending)
),

means as (
    select line, {{ ratio_of_totals('wind_water_losses', 'wind_water_claims') }} as average_wind_water_claim,
    from years
    where is_in_window
    group by line
)

select
    line,
    year_ending,
    is_in_window,
    wind_water_claims,
    other_claims,
    provision,
    average_wind_water_claim,
    {{ smoothed_claims('other_claims', 'provision', 'average_wind_water_claim') }} as adjusted_claims,
from years
inner join means using (line)
