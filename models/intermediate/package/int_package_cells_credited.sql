with

cells as (
    select
        cells.*,
        coalesce(method, {{ refuse('The experience has coverage {}, which is not in coverages.', ['coverage']) }})
            as method,
        case
            when type_of_policy = 'multiline' then 'multiline'
            else coalesce(policy_group, {{ refuse(
                'The experience has type of policy {}, which is not in types_of_policy.', ['type_of_policy']
            ) }})
        end as policy_group,
    from {{ ref('package_cells') }} as cells
    left join {{ source('raw', 'coverages') }} using (coverage)
    left join {{ source('raw', 'types_of_policy') }} using (type_of_policy)
),

peer_groups as (
    select
        coverage,
        policy_group,
        territory,
        count(*) as cell_count,
        {{ weighted_mean('experience_ratio', 'experience_period_loss_costs') }} as group_ratio,
        {{ selection('cell_credibility_constant', inner='coverage', key='policy_group') }} as selected_k,
    from cells
    group by coverage, policy_group, territory
),

-- An estimate that could not be made is infinite, which leaves a cell the least credibility there is.
estimates as (
    select coverage, policy_group, territory, coalesce(k, 'infinity') as estimated_k,
    from {{ ref('package_cell_credibility') }}
),

with_constants as (
    select *, coalesce(selected_k, estimated_k) as k,
    from cells
    inner join peer_groups using (coverage, policy_group, territory)
    left join estimates using (coverage, policy_group, territory)
),

sound_coverages as (
    select coverage,
    from cells
    group by coverage, method
    having case
        when method = 'none' then true
        when not bool_or(policy_group = 'monoline') then {{ refuse(
            '{} has experience but no monoline cells, so there is nothing to compare its packages with.', ['coverage']
        ) }}
        when max(latest_year_loss_costs) <= 0 then {{ refuse(
            'No cell of {} has loss costs in the latest year, so none has any weight.', ['coverage']
        ) }}
        when count(distinct class_group = '') > 1 or count(distinct territory = '') > 1 then {{ refuse(
            '{} fills in class_group or territory for some cells only. Fill each in for all of its cells or for none.',
            ['coverage']
        ) }}
        when method = 'one_way' and bool_or(class_group <> '' or territory <> '') then {{ refuse(
            '{} has class groups or territories, but its method, one_way, rates by type of policy alone.', ['coverage']
        ) }}
        when method = 'bailey' and count(occurrences) < count(*) then {{ refuse(
            '{} has cells with no occurrences filled in, which its method, bailey, needs for credibility.', ['coverage']
        ) }}
        when count(distinct policy_group = 'multiline') filter (policy_group <> 'monoline') > 1 then {{ refuse(
            '{} has cells for multiline, which stands for all package types, and also for single package types.',
            ['coverage']
        ) }}
        else true
    end
)

select
    coverage,
    type_of_policy,
    class_group,
    territory,
    method,
    policy_group = 'monoline' as is_monoline,
    latest_year_loss_costs,
    experience_period_loss_costs,
    occurrences,
    experience_ratio,
    credibility_weighted_ratio as given_ratio,
    group_ratio,
    case
        when credibility_weighted_ratio is not null or k is null then null
        when cell_count <= 3 then 1
        else (cell_count - 3) / cell_count
            * if(experience_period_loss_costs > 0, experience_period_loss_costs / (experience_period_loss_costs + k), 0)
            + 3 / cell_count
    end as cell_credibility,
from with_constants
inner join sound_coverages using (coverage)
