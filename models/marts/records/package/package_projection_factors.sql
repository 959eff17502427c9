with

loads as (
    select distinct coverage, large_loss_load, from {{ ref('package_large_losses') }}
),

years as (
    select
        *,
        coalesce({{ selection('experience_years', inner='coverage') }}, 5) as experience_years,
        {{ required_selection('lae_factor', inner='coverage') }} as lae_factor,
        {{ required_selection('loss_trend', inner='coverage') }} as loss_trend,
        coalesce({{ selection('exposure_trend', inner='coverage') }}, 0) as exposure_trend,
        {{ required_selection('loss_trend_months_past_effective', inner='coverage') }} as months_past_effective,
    from (select coverage from {{ ref('int_parts_reviewed') }} where line = '')
    cross join {{ ref('int_accident_years_listed') }}
    cross join (select effective_date from {{ source('raw', 'review') }})
    -- The triangle has every year's age.
    inner join {{ ref('package_development_factors') }} using (coverage, age_months)
    left join loads using (coverage)
)

select
    coverage,
    year_ending,
    age_months,
    coalesce(large_loss_load, 1) as large_loss_load,
    lae_factor,
    factor_to_ultimate as development_factor,
    {{ trend_years('year_ending', 'effective_date', 'months_past_effective') }} as trend_years,
    {{ trend_factor('loss_trend', 'trend_years') }} as loss_trend_factor,
    {{ trend_factor('exposure_trend', 'trend_years') }} as exposure_trend_factor,
from years
where years_back < experience_years
