with

series as (
    select * from {{ ref('auto_trend_series') }} where measure <> 'claim_count'
),

list_entries as (
    select
        line,
        coverage,
        measure,
        position,
        {{ selection('*_fit_points_*', 'line', 'coverage', fills=['measure', 'position']) }} as points,
    from (select distinct line, coverage, measure from series)
    cross join (
        select unnest(generate_series(1, count(distinct selection_name))) as position
        from {{ selections_named('*_fit_points_*') }}
    )
    -- A list ends at its first missing number.
    qualify count(points) over (partition by line, coverage, measure order by position) = position
),

fits_wanted as (
    select line, coverage, measure, points::integer as points, min(position) = 1 as is_main_fit,
    from list_entries
    group by line, coverage, measure, points
),

fits as (
    {{ trend_fits(
        'series', ['line', 'coverage', 'measure', 'scope', 'deductible'],
        'fits_wanted', ['line', 'coverage', 'measure'], carry=['is_main_fit']
    ) }}
)

select
    line,
    coverage,
    measure,
    scope,
    deductible,
    points,
    is_main_fit,
    first_period_ending,
    last_period_ending,
    slope,
    intercept,
    r_squared,
from fits
