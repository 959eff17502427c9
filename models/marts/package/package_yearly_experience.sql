{% if from_records() %}
with

reported as (
    select coverage, type_of_policy, class_group, territory, year_ending, on_level_loss_costs, losses, claims,
    from {{ ref('record_earned_premiums') }}
    full join {{ ref('int_losses_summed') }} using (line, coverage, type_of_policy, class_group, territory, year_ending)
    semi join {{ ref('package_projection_factors') }} using (coverage, year_ending)
),

cells as (
    select
        *,
        case
            when policy_group = 'monoline' then 1
            else coalesce(
                (
                    select min({{ ipmf_in_experience('found.type_of_policy') }})
                    from {{ source('raw', 'implicit_factors') }} as factors
                    where factors.coverage = found.coverage and found.type_of_policy in (factors.type_of_policy, 'multiline')
                ),
                {{ refuse(
                    'implicit_factors has no row for {}, type of policy {}, which has records.', ['coverage', 'type_of_policy']
                ) }}
            )
        end as current_ipmf,
    from (select distinct coverage, type_of_policy, class_group, territory from reported) as found
    left join {{ source('raw', 'types_of_policy') }} using (type_of_policy)
)

select
    coverage,
    type_of_policy,
    class_group,
    territory,
    year_ending,
    coalesce(on_level_loss_costs, 0) * current_ipmf * exposure_trend_factor as loss_costs,
    coalesce(losses, 0)::double * large_loss_load * lae_factor * development_factor * loss_trend_factor as losses,
    coalesce(claims, 0)::double as occurrences,
from cells
inner join {{ ref('package_projection_factors') }} using (coverage)
left join reported using (coverage, type_of_policy, class_group, territory, year_ending)

union all
{% endif %}

select coverage, type_of_policy, class_group, territory, year_ending, loss_costs, losses, occurrences,
from (
    select
        *,
        dense_rank() over (partition by coverage order by year_ending desc) as recency,
        {{ selection('experience_years', inner='coverage') }} as experience_years,
    from {{ source('raw', 'yearly_experience') }}
)
-- Yearly cells that are given are all used, unless a selection says otherwise.
where experience_years is null or recency <= experience_years
