select
    type_of_policy,
    label,
    any_value(capped_pmf) filter (side = 'property') as property_pmf,
    any_value(capped_pmf) filter (side = 'liability') as liability_pmf,
    {{ selection('division_two_pmf') }} as division_two_pmf,
    {{ selection('other_divisions_pmf') }} as other_divisions_pmf,
from {{ ref('package_factors') }}
group by type_of_policy, label
