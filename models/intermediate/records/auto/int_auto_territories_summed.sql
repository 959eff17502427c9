with

pairs as (
    select *, {{ required_selection('territory_years', 'line', 'coverage') }} as window_years,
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
    select line, coverage as part, territory, year_ending, losses::double as losses, claims,
    from {{ ref('int_losses_summed') }}
    where coverage <> 'otc'
    union all
    select line, 'otc', territory, year_ending, adjusted_losses, adjusted_claims, from {{ ref('auto_territory_wind_water') }}
),

-- One row per territory, part and year of the whole history.
years as (
    select *, years_back < window_years as in_window,
    from pairs
    inner join territories using (line, coverage)
    inner join factors using (line, coverage)
    inner join {{ ref('int_accident_years_listed') }} using (year_ending)
    left join losses using (line, part, territory, year_ending)
),

projected as (
    select
        line,
        coverage,
        territory,
        {{ total('coalesce(losses, 0) * projection') }} as projected_losses,
        {{ total('coalesce(claims, 0)') }} as claims,
    from years
    where in_window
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
