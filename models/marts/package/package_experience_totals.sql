with

cells as (
    {{ cells_by_level(ref('int_package_cells_weighted')) }}
    union all
    select *, 'total', 'all' from {{ ref('int_package_cells_weighted') }}
)

select
    coverage,
    variable,
    level,
    {{ total('latest_year_loss_costs') }} as latest_year_loss_costs,
    {{ total('experience_period_loss_costs') }} as experience_period_loss_costs,
    {{ r(3, weighted_mean('experience_ratio', 'latest_year_loss_costs')) }} as experience_ratio,
    case
        when count(credibility_weighted_ratio) > 0
            then {{ r(3, weighted_mean('coalesce(credibility_weighted_ratio, experience_ratio)', 'latest_year_loss_costs')) }}
    end as credibility_weighted_ratio,
    {{ total('occurrences') }} as occurrences,
from cells
group by coverage, variable, level
