{# Queries that end in `period_months`: each month of each period that has a trend point. #}
{% macro trend_period_months() -%}
history as (
    select min(year_start) as first_day, max(year_ending) as last_day, from {{ ref('int_accident_years_listed') }}
),

-- The 12 months to each quarter's end, within the complete accident years.
periods as (
    select
        period_ending,
        last_day(period_ending - interval 1 year) + 1 as period_start,
        month(period_ending) % 6 = 0 as is_half_year,
    from (select *, last_day(unnest(generate_series(first_day, last_day, interval 1 month))) as period_ending from history)
    where month(period_ending) % 3 = 0 and period_start >= first_day
),

period_months as (
    select *, last_day(unnest(generate_series(period_start, period_ending, interval 1 month))) as month_ending,
    from periods
)
{%- endmacro %}

{# The liability claims that were settled in each of those periods, and their mean capped indemnity. #}
{% macro settled_claims(claims) -%}
select coverage, period_ending, sum(paid)::double / sum(claims)::double as severity, sum(claims)::double as claims,
from (
    select coverage, last_day(settled_on) as month_ending, sum(capped_indemnity) as paid, count(*) as claims,
    from {{ claims }}
    where reviewed_coverage = 'liability' and not {{ is_garage('line') }} and not is_catastrophe
        and {{ above_zero('capped_indemnity') }}
    group by coverage, month_ending
)
inner join period_months using (month_ending)
group by coverage, period_ending
{%- endmacro %}
