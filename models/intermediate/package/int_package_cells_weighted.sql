with

weighted as (
    select
        *,
        coalesce(
            given_ratio,
            {{ r(3, credibility_weighted('cell_credibility', 'experience_ratio', 'coalesce(group_ratio, experience_ratio)')) }}
        ) as weighted_ratio,
        coalesce(weighted_ratio, experience_ratio) as ratio,
    from {{ ref('int_package_cells_credited') }}
),

coverage_means as (
    select coverage, {{ weighted_mean('ratio', 'latest_year_loss_costs') }} as mean_ratio,
    from weighted
    group by coverage
)

select
    coverage,
    type_of_policy,
    class_group,
    territory,
    method,
    is_monoline,
    latest_year_loss_costs,
    experience_period_loss_costs,
    occurrences,
    experience_ratio,
    cell_credibility,
    group_ratio,
    weighted_ratio as credibility_weighted_ratio,
    -- With no losses anywhere, no cell differs from another.
    if(mean_ratio = 0, 1, weighted.ratio) as ratio,
    if(mean_ratio = 0, 1, {{ r(3, 'weighted.ratio / mean_ratio') }}) as relativity,
from weighted
inner join coverage_means using (coverage)
