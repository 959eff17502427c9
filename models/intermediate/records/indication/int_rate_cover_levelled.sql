with

changes as (
    select coverage, effective_date as since, change from {{ ref('rate_levels') }} where applies_to = 'all_policies'
    union all
    select coverage, date '0001-01-01', 0 from {{ ref('stg_rate_coverages') }}
)

select
    coverage,
    since,
    coalesce(lead(since) over in_order - 1, date '9999-12-31') as until,
    coalesce(product(1 + change) over (in_order rows between 1 following and unbounded following), 1) as cover_factor,
from changes
window in_order as (partition by coverage order by since)
