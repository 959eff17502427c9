-- Bühlmann-Straub, with the yearly loss costs as weights.
with

spread_by_year as (
    select
        coverage,
        type_of_policy,
        class_group,
        territory,
        count(*) - 1 as degrees_of_freedom,
        {{ total('loss_costs * pow(losses / loss_costs - experience_ratio, 2)') }} as within_squares,
    from {{ ref('package_yearly_experience') }}
    inner join {{ ref('package_cells') }} using (coverage, type_of_policy, class_group, territory)
    where loss_costs > 0 and experience_period_loss_costs > 0
    group by coverage, type_of_policy, class_group, territory
),

cells as (
    select
        coverage,
        coalesce(policy_group, type_of_policy) as policy_group,
        territory,
        experience_period_loss_costs as volume,
        experience_ratio,
        degrees_of_freedom,
        within_squares,
    from {{ ref('package_cells') }}
    left join {{ source('raw', 'types_of_policy') }} using (type_of_policy)
    left join spread_by_year using (coverage, type_of_policy, class_group, territory)
),

peer_groups as (
    select
        coverage,
        policy_group,
        territory,
        {{ weighted_mean('experience_ratio', 'volume') }} as mean_ratio,
        {{ selection('estimate_cell_credibility', inner='coverage', key='policy_group') }} = 1
            and {{ selection('cell_credibility_constant', inner='coverage', key='policy_group') }} is null as is_wanted,
    from cells
    group by coverage, policy_group, territory
),

variances as (
    select
        coverage,
        policy_group,
        territory,
        count(*) filter (volume > 0)::integer as cell_count,
        mean_ratio,
        {{ total('within_squares') }} / nullif(sum(degrees_of_freedom), 0) as within_variance,
        {{ total('volume * pow(experience_ratio - mean_ratio, 2)') }} as between_squares,
        {{ total('volume') }} - {{ total('volume * volume') }} / nullif({{ total('volume') }}, 0) as spread_of_volume,
    from cells
    inner join peer_groups using (coverage, policy_group, territory)
    cross join {{ source('raw', 'review') }}
    where case
        when is_wanted and form = 'sums' then {{ refuse(
            'estimate_cell_credibility is set for {}, but the estimate needs yearly_experience or records. Select a cell_credibility_constant instead.',
            ['coverage']
        ) }}
        else is_wanted
    end
    group by coverage, policy_group, territory, mean_ratio
)

select
    coverage,
    policy_group,
    territory,
    cell_count,
    mean_ratio,
    within_variance,
    if(cell_count > 1, (between_squares - (cell_count - 1) * within_variance) / spread_of_volume, null) as between_variance,
    if(between_variance > 0, within_variance / between_variance, null) as k,
from variances
