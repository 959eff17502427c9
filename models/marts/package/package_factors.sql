with

sides as (
    select *, {{ round_half_away('target_pmf', 2) }} as capped_pmf,
    from {{ ref('int_package_factors_indicated') }}
    inner join {{ source('iterated', 'package_factor_caps') }} using (type_of_policy, side)
),

types as (
    select type_of_policy, label, current_combined_pmf, from {{ source('raw', 'types_of_policy') }}
)

select
    type_of_policy,
    side,
    label,
    aggregate_loss_costs,
    base_loss_costs,
    current_pmf,
    indicated_pmf,
    {{ r(3, 'indicated_pmf / current_pmf - 1') }} as indicated_change,
    target_pmf,
    capped_pmf,
    {{ r(3, 'capped_pmf / current_pmf - 1') }} as capped_change,
    target_pmf >= pmf_maximum - {{ noise() }} as is_capped,
from sides
inner join types using (type_of_policy)

union all

select
    type_of_policy,
    'combined' as side,
    label,
    {{ total('aggregate_loss_costs') }},
    {{ total('base_loss_costs') }},
    current_combined_pmf,
    {{ r(3, weighted_mean('indicated_pmf', 'base_loss_costs')) }},
    {{ r(3, weighted_mean('indicated_pmf / current_pmf', 'aggregate_loss_costs') ~ ' - 1') }},
    {{ weighted_mean('target_pmf', 'base_loss_costs') }},
    {{ round_half_away(weighted_mean('capped_pmf', 'base_loss_costs'), 2) }},
    {{ r(3, weighted_mean('capped_pmf / current_pmf', 'aggregate_loss_costs') ~ ' - 1') }},
    false,
from sides
inner join types using (type_of_policy)
group by type_of_policy, label, current_combined_pmf
