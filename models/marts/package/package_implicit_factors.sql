select
    coverage,
    type_of_policy,
    side,
    aggregate_loss_costs,
    current_ipmf,
    base_loss_costs,
    indicated_change,
    differential,
    computed_ipmf,
    selected_ipmf,
    ipmf_minimum,
    ipmf_maximum,
    net_indication,
    indicated_ipmf,
    capped_ipmf,
    is_volume_given,
    multiline_ipmf,
from {{ ref('int_package_implicit_factors_indicated') }}
inner join {{ source('iterated', 'implicit_factor_caps') }} using (coverage, type_of_policy)
inner join (
    select coverage, type_of_policy, aggregate_loss_costs is not null as is_volume_given, multiline_ipmf,
    from {{ source('raw', 'implicit_factors') }}
) using (coverage, type_of_policy)
