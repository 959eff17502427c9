-- Apart from the list of plans, which the records read: a new selected change does not class them again.
select
    coverage,
    plan_number,
    indicated_change,
    if(has_indication, selected_change, coalesce({{ chosen('selected_change') }}, 0)) as selected_change,
    {{ chosen('policy_change_minimum') }} as policy_change_minimum,
    {{ chosen('policy_change_maximum') }} as policy_change_maximum,
from {{ ref('int_rate_plans_listed') }}
left join {{ ref('rate_coverages') }} using (coverage)
left join {{ ref('rate_indications') }} using (coverage)
