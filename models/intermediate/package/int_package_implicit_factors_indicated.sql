with

volumes as (
    select coverage, level as type_of_policy, latest_year_loss_costs,
    from {{ ref('package_experience_totals') }}
    where variable = 'type_of_policy'
),

factors as (
    select
        coverage,
        type_of_policy,
        coalesce(side, {{ refuse('implicit_factors has coverage {}, which is not in coverages.', ['coverage']) }})
            as side,
        multistate,
        coalesce(aggregate_loss_costs, latest_year_loss_costs, 0) as aggregate_loss_costs,
        current_ipmf,
        coalesce(
            (
                select any_value(indicated_change)
                from {{ ref('package_relativities') }} as relativities
                where relativities.coverage = implicit.coverage
                    and variable = 'type_of_policy'
                    and level in (implicit.type_of_policy, 'multiline')
            ),
            0
        ) as indicated_change,
        coalesce({{ selection('differential', inner='coverage', key='type_of_policy') }}, 1) as differential,
        {{ selection('selected_ipmf', inner='coverage', key='type_of_policy') }} as selected_ipmf,
        {{ required_selection('ipmf_minimum', inner='coverage', key='type_of_policy') }} as ipmf_minimum,
        {{ required_selection('ipmf_maximum', inner='coverage', key='type_of_policy') }} as ipmf_maximum,
    from {{ source('raw', 'implicit_factors') }} as implicit
    left join {{ source('raw', 'coverages') }} using (coverage)
    left join volumes using (coverage, type_of_policy)
),

computed as (
    select
        *,
        {{ r(3, '(1 + indicated_change) * differential - 1') }} as computed_indication,
        {{ r(3, 'current_ipmf * (1 + computed_indication)') }} as computed_ipmf,
    from factors
)

select
    coverage,
    type_of_policy,
    side,
    multistate,
    aggregate_loss_costs,
    current_ipmf,
    aggregate_loss_costs / current_ipmf as base_loss_costs,
    indicated_change,
    differential,
    computed_ipmf,
    selected_ipmf,
    ipmf_minimum,
    ipmf_maximum,
    coalesce(selected_ipmf, least(greatest(computed_ipmf, ipmf_minimum), ipmf_maximum)) as indicated_ipmf,
    if(indicated_ipmf = computed_ipmf, computed_indication, {{ r(3, 'indicated_ipmf / current_ipmf - 1') }})
        as net_indication,
from computed
