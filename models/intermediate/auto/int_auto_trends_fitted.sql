with

points as (
    select
        *,
        -- Years are counted back from the series' latest point, which keeps the regression well conditioned.
        date_diff('month', max(period_ending) over series, period_ending) / 12 as years,
        row_number() over (series order by period_ending desc) as recency,
    from {{ ref('auto_trend_series') }}
    where measure <> 'claim_count'
    window series as (partition by line, coverage, measure, scope, deductible)
),

list_entries as (
    select
        line,
        coverage,
        measure,
        position,
        {{ selection('', 'line', 'coverage', suffix="measure || '_fit_points_' || position") }} as points,
    from (select distinct line, coverage, measure from points)
    cross join (
        select unnest(generate_series(1, count(distinct selection_name))) as position
        from {{ ref('stg_selections') }}
        where selection_name like '%_fit_points_%'
    )
    -- A list ends at its first missing number.
    qualify count(points) over (partition by line, coverage, measure order by position) = position
),

fits_wanted as (
    select line, coverage, measure, points::integer as points, min(position) = 1 as is_main_fit,
    from list_entries
    group by line, coverage, measure, points
),

logged as (
    select *, ln(if(value > 0, value, null)) as log_value,
    from points
    inner join fits_wanted using (line, coverage, measure)
    where recency <= fits_wanted.points
)

select
    line,
    coverage,
    measure,
    scope,
    deductible,
    points,
    is_main_fit,
    min(period_ending) as first_period_ending,
    max(period_ending) as last_period_ending,
    regr_slope(log_value, years order by recency) as slope,
    regr_intercept(log_value, years order by recency) as intercept,
    if(min(value) < max(value), regr_r2(log_value, years order by recency), null) as r_squared,
from logged
group by line, coverage, measure, scope, deductible, points, is_main_fit
having count(log_value) = points and count(distinct years) >= 2
