with

projected as (
    select
        sensitivity,
        years.*,
        experience_years,
        case
            when current_average_premium is null
                then {{ trend_factor('premium_trend + premium_trend_shift', 'past_premium_years') }}
            when on_level_premium > 0 and earned_exposure > 0
                then current_average_premium / (on_level_premium * premium_adjustment / earned_exposure)
        end as past_premium_trend_factor,
        past_premium_trend_factor
            * {{ trend_factor('projected_premium_trend + premium_trend_shift', 'future_premium_years') }}
            as premium_trend_factor,
        on_level_premium * premium_adjustment * premium_trend_factor as projected_premium,
        if(indication_method = 'loss_ratio', projected_premium, earned_exposure) as base,
    from {{ ref('int_rate_premiums_levelled') }} as years
    inner join {{ ref('rate_assumptions') }} using (coverage)
    cross join {{ ref('int_rate_sensitivities_listed') }}
),

numbered as (
    select
        *,
        if(base > 0, count(*) filter (base > 0) over (partition by sensitivity, coverage order by year_ending desc), null)::integer
            as recency,
        coalesce(recency <= experience_years, false) as is_used,
    from projected
),

weighted as (
    select *, if(is_used, coalesce(selected_weight, base), null) as size,
    from numbered
    left join {{ ref('int_rate_year_weights_listed') }} using (coverage, recency)
),

sizes as (
    select sensitivity, coverage, {{ total('size') }} as all_sizes from weighted group by sensitivity, coverage
)

select * exclude (experience_years, size, all_sizes), size / nullif(all_sizes, 0) as weight,
from weighted
inner join sizes using (sensitivity, coverage)
