select
    coverage,
    plan_number,
    variables,
    indicated_change,
    if(has_indication, selected_change, coalesce({{ chosen('selected_change') }}, 0)) as selected_change,
    {{ chosen('policy_change_minimum') }} as policy_change_minimum,
    {{ chosen('policy_change_maximum') }} as policy_change_maximum,
from (
    select coverage, plan_number, list(distinct variable order by variable) as variables,
    from {{ ref('int_rate_levels_numbered') }}
    group by coverage, plan_number
)
left join {{ ref('rate_coverages') }} using (coverage)
left join {{ ref('rate_indications') }} using (coverage)
where has_indication is not false
