with

sides as (
    select
        type_of_policy,
        side,
        {{ total('aggregate_loss_costs') }} as aggregate_loss_costs,
        {{ total('base_loss_costs') }} as base_loss_costs,
        {{ r(3, weighted_mean('indicated_ipmf', 'base_loss_costs')) }} as mean_ipmf,
    from {{ ref('int_package_implicit_factors_indicated') }}
    group by type_of_policy, side
),

with_current as (
    select
        sides.*,
        coalesce(if(side = 'property', current_property_pmf, current_liability_pmf), {{ refuse(
            'types_of_policy has no current_{}_pmf for type of policy {}, which has {} coverages in implicit_factors.',
            ['side', 'type_of_policy', 'side']
        ) }}) as current_pmf,
    from sides
    left join {{ source('raw', 'types_of_policy') }} using (type_of_policy)
)

select
    type_of_policy,
    side,
    aggregate_loss_costs,
    base_loss_costs,
    current_pmf,
    -- With no volume there is nothing to indicate a change.
    coalesce(mean_ipmf, current_pmf) as indicated_pmf,
    {{ required_selection('pmf_maximum') }} as pmf_maximum,
from with_current
