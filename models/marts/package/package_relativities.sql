with

labels as (
    select coverage, 'class_group' as variable, class_group as level, label, from {{ source('raw', 'class_groups') }}
    union all
    select coverage, 'type_of_policy', type_of_policy, types.label,
    from {{ source('raw', 'types_of_policy') }} as types
    cross join {{ source('raw', 'coverages') }}
)

select
    coverage,
    variable,
    level,
    coalesce(label, '') as label,
    weight,
    fitted_relativity,
    formula_relativity,
    is_given,
    credibility,
    weighted_relativity,
    balanced_relativity,
    indicated_change,
    capped,
    credibility_standard,
    given_relativity,
    current_ipmf,
    ipmf_minimum,
    ipmf_maximum,
from {{ source('iterated', 'minimum_bias') }}
left join {{ ref('int_package_levels_listed') }} using (coverage, variable, level)
left join labels using (coverage, variable, level)
