with

averages as (
    select
        side,
        {{ total('aggregate_loss_costs') }} as aggregate_loss_costs,
        {{ r(3, weighted_mean('current_pmf', 'aggregate_loss_costs / current_pmf')) }} as current_pmf,
        {{ r(3, weighted_mean('indicated_pmf', 'base_loss_costs')) }} as indicated_pmf,
        {{ r(3, weighted_mean('target_pmf', 'base_loss_costs')) }} as capped_pmf,
        {{ total('unplaced_revenue') }} as unplaced_revenue,
    from {{ ref('int_package_factors_indicated') }}
    inner join {{ source('iterated', 'package_factor_caps') }} using (type_of_policy, side)
    group by side
),

sides as (
    select *, indicated_pmf / current_pmf - 1 as indicated_change, capped_pmf / current_pmf - 1 as capped_change,
    from averages
),

with_combined as (
    select * from sides
    union all by name
    select
        'combined' as side,
        {{ total('aggregate_loss_costs') }} as aggregate_loss_costs,
        {{ weighted_mean('indicated_change', 'aggregate_loss_costs') }} as indicated_change,
        {{ weighted_mean('capped_change', 'aggregate_loss_costs') }} as capped_change,
        {{ total('unplaced_revenue') }} as unplaced_revenue,
    from sides
    having count(*) > 0
)

select
    side,
    aggregate_loss_costs,
    current_pmf,
    indicated_pmf,
    {{ r(3, 'indicated_change') }} as indicated_change,
    capped_pmf,
    {{ r(3, 'capped_change') }} as capped_change,
    unplaced_revenue,
from with_combined
