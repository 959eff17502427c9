with

stepped as (
    select *
    from {{ ref('rate_triangles') }}
    inner join {{ ref('int_rate_ages_listed') }} using (coverage, part, basis, age_months)
),

paired as (
    {{ link_ratio_pairs(
        'stepped', source('raw', 'link_ratio_exclusions'), ['coverage', 'part', 'basis'], 'step_months', exact=true
    ) }}
),

rules as (
    select
        *,
        {{ chosen_or_default('link_ratio_years', 'part', 'basis') }} as latest_years,
        {{ chosen_or_default('link_ratios_trimmed', 'part', 'basis') }} as trimmed_each_end,
        {{ chosen_or_default('link_ratios_volume_weighted', 'part', 'basis') }} = 1 as is_volume_weighted,
        null::integer as ultimate_age,
    from (select distinct coverage, part, basis, step_months from {{ ref('int_rate_ages_listed') }})
),

statuses as (
    {{ link_ratio_statuses('paired inner join rules using (coverage, part, basis)', ['coverage', 'part', 'basis']) }}
)

select
    coverage,
    part,
    basis,
    scope,
    year_ending,
    age_months,
    step_months,
    earlier_losses,
    later_losses,
    link_ratio,
    is_volume_weighted,
    status,
    exclusion_reason,
from statuses
