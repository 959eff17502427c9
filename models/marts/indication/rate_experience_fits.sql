with

series as (
    select
        coverage,
        if(bool_and(coalesce(on_level_premium, 0) > 0) over (partition by coverage), 'loss_ratio', 'pure_premium') as measure,
        year_ending as period_ending,
        ultimate_losses / if(measure = 'loss_ratio', on_level_premium, earned_exposure) as value,
    from {{ ref('rate_experience') }}
),

wanted as (
    select coverage, count(*) as points from series group by coverage
),

fits as (
    {{ trend_fits('series', ['coverage'], 'wanted', ['coverage']) }}
)

select
    coverage,
    period_ending as year_ending,
    measure,
    value,
    exp(intercept + slope * date_diff('month', last_period_ending, period_ending) / 12) as fitted_value,
    exp(slope) - 1 as annual_change,
    r_squared,
from series
left join fits using (coverage)
