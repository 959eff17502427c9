with

numbered as (
    select
        *,
        row_number() over (one_triangle order by age_months) as position,
        count(*) over one_triangle as last_position,
    from {{ ref('rate_development_factors') }}
    where not is_tail
    window one_triangle as (partition by coverage, part, basis)
),

points as (
    select *, if(curve = 'exponential', position, ln(position)) as x, ln(greatest(selected_factor - 1, 1e-9)) as y,
    from numbered
    cross join (values ('exponential'), ('inverse_power')) as curves (curve)
    where selected_factor > 1.00001 and age_months >= {{ chosen_or_default('tail_fit_from_age', 'part', 'basis') }}
),

fits as (
    select
        coverage,
        part,
        basis,
        curve,
        last_position,
        count(*)::integer as points,
        regr_slope(y, x order by x) as slope,
        regr_intercept(y, x order by x) as intercept,
        regr_r2(y, x order by x) as r_squared,
    from points
    group by coverage, part, basis, curve, last_position
    having count(*) >= 2 and slope < -1e-9
),

extended as (
    select
        *,
        -- In logarithms, since the product of a curve that hardly falls would overflow.
        list_sum([
            ln(1 + exp(intercept + slope * if(curve = 'exponential', later, ln(later))))
            for later in generate_series(last_position + 1, last_position + 100)
        ]) as log_tail,
    from fits
)

select coverage, part, basis, curve, if(log_tail <= ln(10), exp(log_tail), null) as tail_factor, points, r_squared,
from extended
