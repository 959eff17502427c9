with

territories as (
    select
        line,
        territory,
        {{ required_selection('wind_water_cap_multiple', 'line', "'otc'") }}
            * greatest(median_ratio, {{ required_selection('wind_water_minimum_median', 'line', "'otc'") }}) as ratio_cap,
    from (select line, territory from {{ ref('stg_auto_present_loss_costs') }} where is_base and reviewed_coverage = 'otc')
    semi join (select line from {{ ref('auto_earned_exposures') }} where coverage = 'otc') using (line)
    inner join (select line, median(wind_water_ratio) as median_ratio from {{ ref('auto_wind_water') }} group by line)
        using (line)
),

recorded as (
    select line, territory, year_ending, losses, storm_losses, claims, storm_claims,
    from {{ ref('int_losses_summed') }}
    where coverage = 'otc'
),

statewide as (
    select line, year_ending, is_in_window, provision as statewide_provision, average_wind_water_claim as statewide_claim,
    from {{ ref('auto_wind_water_claims') }}
),

years as (
    select
        line,
        territory,
        ratio_cap,
        year_ending,
        is_in_window,
        coalesce(losses - storm_losses, 0)::double as other_losses,
        coalesce(storm_losses, 0)::double as wind_water_losses,
        coalesce(claims - storm_claims, 0)::double as other_claims,
        coalesce(storm_claims, 0)::double as wind_water_claims,
        statewide_provision,
        statewide_claim,
    from territories
    inner join statewide using (line)
    left join recorded using (line, territory, year_ending)

    union all by name

    select line, territory, ratio_cap, year_ending, false as is_in_window, losses - wind_water_losses as other_losses, wind_water_losses,
    from territories
    inner join {{ ref('stg_auto_storm_history') }} using (line, territory)
),

ratios as (
    select
        *,
        if({{ above_zero('other_losses') }}, wind_water_losses / other_losses, null) as wind_water_ratio,
        if(wind_water_ratio > ratio_cap, ratio_cap, wind_water_ratio) as capped_ratio,
    from years
),

long_run as (
    select
        line,
        territory,
        coalesce({{ mean('capped_ratio') }}, 0) as mean_capped_ratio,
        greatest({{ total('other_losses') }} filter (is_in_window), 0) as window_other_losses,
        greatest(mean_capped_ratio * window_other_losses, 0) as expected_wind_water_losses,
        {{ total('wind_water_losses') }} filter (is_in_window) / nullif(sum(wind_water_claims) filter (is_in_window), 0) as own_claim,
    from ratios
    group by line, territory
),

all_territories as (
    select line, {{ total('expected_wind_water_losses') }} as all_expected, {{ total('window_other_losses') }} as all_other_losses,
    from long_run
    group by line
),

shared as (
    select
        *,
        coalesce(expected_wind_water_losses / nullif(all_expected, 0), window_other_losses / nullif(all_other_losses, 0), 0) as share,
        if(is_in_window, share * statewide_provision, null) as provision,
        if(is_in_window, coalesce(own_claim, statewide_claim), null) as average_wind_water_claim,
    from ratios
    inner join long_run using (line, territory)
    inner join all_territories using (line)
)

select
    line,
    territory,
    year_ending,
    is_in_window,
    wind_water_losses,
    other_losses,
    wind_water_ratio,
    ratio_cap,
    capped_ratio,
    mean_capped_ratio,
    window_other_losses,
    expected_wind_water_losses,
    share,
    if(is_in_window, statewide_provision, null) as statewide_provision,
    provision,
    other_losses + provision as adjusted_losses,
    wind_water_claims,
    other_claims,
    average_wind_water_claim,
    if(is_in_window, {{ smoothed_claims('other_claims', 'provision', 'average_wind_water_claim') }}, null) as adjusted_claims,
from shared
