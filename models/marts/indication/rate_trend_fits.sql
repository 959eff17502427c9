with

wanted as (
    select distinct coverage, measure, unnest([4, 6, 8, 12, 16, 20, count(*)::integer]) as points,
    from {{ ref('rate_trend_points') }}
    group by coverage, measure
),

fits as (
    {{ trend_fits(ref('rate_trend_points'), ['coverage', 'measure'], 'wanted', ['coverage', 'measure']) }}
)

select
    coverage,
    measure,
    points,
    exp(slope) - 1 as annual_change,
    r_squared,
    first_period_ending,
    last_period_ending,
    exp(intercept) as last_fitted_value,
from fits
