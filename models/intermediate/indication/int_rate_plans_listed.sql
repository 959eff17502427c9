select coverage, plan_number, variables,
from (
    select coverage, plan_number, list(distinct variable order by variable) as variables,
    from {{ ref('int_rate_levels_numbered') }}
    group by coverage, plan_number
)
left join {{ ref('rate_coverages') }} using (coverage)
where has_indication is not false
