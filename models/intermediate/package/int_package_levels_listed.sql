{% set ipmf = ipmf_in_experience('levels.level') %}

with

levels as (
    select distinct coverage, method, variable, level, variable = 'type_of_policy' and not is_monoline as is_package_type,
    from ({{ cells_by_level(ref('int_package_cells_weighted')) }})
    where method <> 'none'
),

current_factors as (
    select levels.coverage, levels.variable, levels.level, min({{ ipmf }}) as current_ipmf,
    from levels
    inner join {{ source('raw', 'implicit_factors') }} as factors
        on factors.coverage = levels.coverage and levels.level in (factors.type_of_policy, 'multiline')
    where is_package_type
    group by levels.coverage, levels.variable, levels.level
    having case
        when min({{ ipmf }}) = max({{ ipmf }}) then true
        else {{ refuse(
            '{} is reviewed as multiline, so its types of policy must share one current_ipmf. In implicit_factors they run from {} to {}. If they do differ, give each the multiline_ipmf that is in the experience.',
            ['levels.coverage', 'min(' ~ ipmf ~ ')', 'max(' ~ ipmf ~ ')']
        ) }}
    end
)

select
    coverage,
    variable,
    level,
    {{ required_selection(
        '*', inner='coverage', key='variable',
        fills=["if(method = 'bailey', 'full_credibility_occurrences', 'credibility_constant')"]
    ) }} as credibility_standard,
    formula_relativity as given_relativity,
    current_ipmf,
    if(is_package_type, {{ required_selection('ipmf_minimum', inner='coverage', key='level', needed='is_package_type') }}, null)
        as ipmf_minimum,
    if(is_package_type, {{ required_selection('ipmf_maximum', inner='coverage', key='level', needed='is_package_type') }}, null)
        as ipmf_maximum,
from levels
left join {{ source('raw', 'given_relativities') }} using (coverage, variable, level)
left join current_factors using (coverage, variable, level)
