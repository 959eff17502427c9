with

points as (
    select *, {{ month_number('period_ending') }} as month_number,
    from {{ ref('auto_trend_series') }}
    where measure <> 'claim_count'
),

a_year_before as (
    select line, coverage, measure, scope, deductible, month_number + 12 as month_number, value as earlier_value,
    from points
),

main_fits as (
    select * from {{ ref('int_auto_trends_fitted') }} where is_main_fit
),

fitted as (
    select
        *,
        case
            when period_ending >= first_period_ending
                then exp(intercept + slope * date_diff('month', last_period_ending, period_ending) / 12)
        end as on_the_curve,
    from points
    left join main_fits using (line, coverage, measure, scope, deductible)
    left join a_year_before using (line, coverage, measure, scope, deductible, month_number)
)

select
    line,
    coverage,
    measure,
    scope,
    deductible,
    period_ending,
    value as actual_value,
    {{ r("if(measure = 'severity', 2, 3)", 'on_the_curve') }} as fitted_value,
    {{ r(3, 'value / nullif(earlier_value, 0) - 1') }} as annual_change,
from fitted
