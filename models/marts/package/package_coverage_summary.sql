select
    coverage,
    label,
    side,
    method,
    multistate,
    {{ total('aggregate_loss_costs') }} as aggregate_loss_costs,
    {{ r(3, weighted_mean('current_ipmf', 'base_loss_costs')) }} as current_ipmf,
    {{ r(3, weighted_mean('net_indication', 'aggregate_loss_costs')) }} as net_indication,
    {{ r(3, weighted_mean('indicated_ipmf', 'base_loss_costs')) }} as indicated_ipmf,
    {{ r(3, weighted_mean('capped_ipmf', 'base_loss_costs')) }} as capped_ipmf,
from {{ ref('package_implicit_factors') }}
inner join {{ source('raw', 'coverages') }} using (coverage, side)
group by coverage, label, side, method, multistate
