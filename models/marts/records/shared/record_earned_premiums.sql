with

premiums as not materialized (
    select *, coalesce(policy_effective_date, start_date) as written_on, from {{ source('raw', 'premiums') }}
),

-- A change on a policy's first day is already in its premium.
on_level_factors as (
    select
        written.line,
        written.coverage,
        written_on,
        product(1 + change order by effective_date, change) as on_level_factor,
    from (select distinct line, coverage, written_on from premiums) as written
    inner join {{ source('raw', 'loss_cost_changes') }} as changes
        on written.coverage = changes.coverage and changes.line in (written.line, '') and effective_date > written_on
    group by written.line, written.coverage, written_on
),

daily as not materialized (
    select
        *,
        written_premium / (end_date - start_date + 1) as earned_premium,
        earned_premium / deviation_factor * coalesce(on_level_factor, 1) as on_level_loss_costs,
    from premiums
    left join on_level_factors using (line, coverage, written_on)
),

earned as (
    {{ earned_by_month(
        'daily',
        ['line', 'coverage', 'type_of_policy', 'class_group', 'territory'],
        ['earned_premium', 'on_level_loss_costs'],
        is_money=true
    ) }}
)

select
    line,
    coverage,
    type_of_policy,
    class_group,
    territory,
    year_ending,
    sum(earned_premium)::double as earned_premium,
    -- An offsetting row in whole cents leaves a fraction of a cent, which must not make this a year with cover.
    if({{ above_zero('abs(sum(on_level_loss_costs))') }}, sum(on_level_loss_costs), 0)::double as on_level_loss_costs,
from earned
inner join {{ ref('int_accident_years_listed') }} on month_ending between year_start and year_ending
group by line, coverage, type_of_policy, class_group, territory, year_ending
