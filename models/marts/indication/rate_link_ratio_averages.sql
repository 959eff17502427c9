with

usual (average, is_volume_weighted, latest_years, trimmed_each_end, ultimate_age) as (
    values
        ('simple_3', false, 3, 0, null),
        ('simple_5', false, 5, 0, null),
        ('simple_all', false, 9999, 0, null),
        ('volume_3', true, 3, 0, null),
        ('volume_5', true, 5, 0, null),
        ('volume_all', true, 9999, 0, null),
        ('trimmed_5', false, 5, 1, null),
        ('trimmed_all', false, 9999, 1, null::integer)
),

pairs as (
    select * exclude (is_volume_weighted, status) from {{ ref('rate_link_ratios') }}
),

statuses as (
    {{ link_ratio_statuses('pairs cross join usual', ['coverage', 'part', 'basis', 'average']) }}
)

select
    coverage,
    part,
    basis,
    scope,
    age_months,
    average,
    {{ positive_average() }} as factor,
    list(year_ending order by year_ending) as years_averaged,
from statuses
where status = 'used'
group by coverage, part, basis, scope, age_months, average
