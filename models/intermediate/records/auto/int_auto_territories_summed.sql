with

pairs as (
    select
        *,
        {{ required_selection('territory_years', 'line', 'coverage') }} as window_years,
        {{ required_selection('wind_water_cap_multiple', 'line', 'coverage', needed="coverage = 'otc'") }} as cap_multiple,
        {{ required_selection('wind_water_minimum_median', 'line', 'coverage', needed="coverage = 'otc'") }}
            as minimum_median,
    from (
        select line, coverage, max(year_ending) as latest_year,
        from {{ ref('int_auto_years_weighted') }}
        semi join {{ ref('auto_earned_exposures') }} using (line, coverage)
        group by line, coverage
    )
),

territories as (
    select line, reviewed_coverage as coverage, territory, from {{ ref('stg_auto_present_loss_costs') }} where is_base
),

factors as (
    select
        line,
        reviewed_coverage as coverage,
        coverage as part,
        year_ending,
        lae_factor * development_factor * trend_factor as projection,
        coalesce(ocn_trend_factor, 1) as ocn_trend_factor,
    from {{ ref('int_auto_years_projected') }}
),

losses as (
    select
        line,
        coverage as part,
        territory,
        year_ending,
        (losses - storm_losses)::double as other_losses,
        storm_losses::double as storm_losses,
        claims - storm_claims as other_claims,
        storm_claims,
    from {{ ref('int_losses_summed') }}
),

-- One row per territory, part and year of the whole history.
years as (
    select
        * replace (coalesce(other_losses, 0) as other_losses, coalesce(storm_losses, 0) as storm_losses),
        years_back < window_years as in_window,
    from pairs
    inner join territories using (line, coverage)
    inner join factors using (line, coverage)
    inner join {{ ref('int_accident_years_listed') }} using (year_ending)
    left join losses using (line, part, territory, year_ending)
),

median_ratios as (
    select line, median(wind_water_ratio) as median_ratio, from {{ ref('auto_wind_water') }} group by line
),

storm_ratios as (
    select
        *,
        case
            when {{ above_zero('other_losses') }}
                then least(storm_losses / other_losses, cap_multiple * greatest(median_ratio, minimum_median))
        end as capped_ratio,
    from years
    inner join median_ratios using (line)
    where coverage = 'otc'
),

storm_history as (
    select
        line,
        territory,
        greatest({{ total('other_losses') }} filter (in_window), 0) as window_other_losses,
        greatest(coalesce({{ mean('capped_ratio') }}, 0) * window_other_losses, 0) as expected_storm_losses,
        {{ total('storm_losses') }} filter (in_window) as window_storm_losses,
        sum(storm_claims) filter (in_window) as window_storm_claims,
    from storm_ratios
    group by line, territory
),

statewide_storms as (
    select
        line,
        {{ total('expected_storm_losses') }} as all_expected,
        {{ total('window_other_losses') }} as all_other_losses,
        {{ total('window_storm_losses') }} / nullif(sum(window_storm_claims), 0) as statewide_storm_claim,
    from storm_history
    group by line
),

storm_shares as (
    select
        line,
        'otc' as coverage,
        territory,
        coalesce(expected_storm_losses / nullif(all_expected, 0), window_other_losses / nullif(all_other_losses, 0)) as share,
        coalesce(window_storm_losses / nullif(window_storm_claims, 0), statewide_storm_claim) as average_storm_claim,
    from storm_history
    inner join statewide_storms using (line)
),

provisions as (
    select line, year_ending, adjusted_losses - other_losses as statewide_provision, from {{ ref('auto_wind_water') }}
),

with_provisions as (
    select *, coalesce(share * statewide_provision, 0) as provision,
    from years
    left join storm_shares using (line, coverage, territory)
    left join provisions using (line, year_ending)
    where in_window
),

projected as (
    select
        line,
        coverage,
        territory,
        {{ total('(other_losses + provision) * projection') }} as projected_losses,
        coalesce(sum(other_claims), 0) + coalesce({{ total('provision') }} / nullif(any_value(average_storm_claim), 0), 0)
            as claims,
    from with_provisions
    group by line, coverage, territory
),

earned as (
    select
        line,
        coverage,
        territory,
        coalesce(any_value(earned_car_years) filter (year_ending = latest_year), 0) as latest_car_years,
        any_value(aggregate_loss_costs * ocn_trend_factor) filter (year_ending = latest_year) as latest_loss_costs,
        {{ total('earned_car_years') }} filter (in_window) as window_car_years,
    from (select distinct line, coverage, territory, year_ending, latest_year, in_window, ocn_trend_factor from years)
    left join {{ ref('auto_earned_exposures') }} using (line, coverage, territory, year_ending)
    group by line, coverage, territory
)

select
    line,
    coverage,
    territory,
    latest_car_years as earned_car_years,
    latest_loss_costs / nullif(latest_car_years, 0) as underlying_loss_cost,
    projected_losses / nullif(window_car_years, 0) as experience_loss_cost,
    claims::double as claims,
from earned
inner join projected using (line, coverage, territory)
