with

products as (
    select
        coverage,
        type_of_policy,
        class_group,
        territory,
        {{ r(3, 'product(balanced_relativity order by variable)') }} as balanced_cell_relativity,
    from ({{ cells_by_level(ref('int_package_cells_weighted')) }})
    inner join {{ ref('package_relativities') }} using (coverage, variable, level)
    group by coverage, type_of_policy, class_group, territory
)

select
    coverage,
    type_of_policy,
    class_group,
    territory,
    latest_year_loss_costs,
    experience_period_loss_costs,
    occurrences,
    experience_ratio,
    cell_credibility,
    credibility_weighted_ratio,
    relativity,
    balanced_cell_relativity,
    is_monoline,
    group_ratio,
from {{ ref('int_package_cells_weighted') }}
left join products using (coverage, type_of_policy, class_group, territory)
