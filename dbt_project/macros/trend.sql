{#
    Exponential trends, fitted to each series' latest points. `series` has the `keys`, period_ending and value. `fits`
    has `points`, the `fit_keys` by which a series finds its fits, and the columns to `carry`.

    One row per series and fit, with the slope and intercept of ln(value) on years from the latest point. A series with
    too few points, or with one of 0 or less among them, has no row.
#}
{% macro trend_fits(series, keys, fits, fit_keys, carry=[]) %}
{% set grain = (keys + ['points'] + carry) | join(', ') %}
with

timed as (
    select
        *,
        -- Years are counted back from the series' latest point, which keeps the regression well conditioned.
        date_diff('month', max(period_ending) over one_series, period_ending) / 12 as years,
        row_number() over (one_series order by period_ending desc) as recency,
    from {{ series }}
    window one_series as (partition by {{ keys | join(', ') }})
),

logged as (
    select *, ln(if(value > 0, value, null)) as log_value,
    from timed
    inner join {{ fits }} using ({{ fit_keys | join(', ') }})
    where recency <= points
)

select
    {{ grain }},
    min(period_ending) as first_period_ending,
    max(period_ending) as last_period_ending,
    regr_slope(log_value, years order by recency) as slope,
    regr_intercept(log_value, years order by recency) as intercept,
    if(min(value) < max(value), regr_r2(log_value, years order by recency), null) as r_squared,
from logged
group by {{ grain }}
having count(log_value) = points and count(distinct years) >= 2
{% endmacro %}
