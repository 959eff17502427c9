{% set as_they_stood = ['earned_loss_costs'] if ask_kind('shows_on_levelling') else [] %}

with

premiums as not materialized (
    {{ written_premiums() }}
),

on_level_factors as (
    {{ on_level_factors('premiums') }}
),

daily as not materialized (
    select
        *,
        written_premium / (end_date - start_date + 1) as earned_premium,
        earned_premium / deviation_factor / limit_factor as earned_loss_costs,
        earned_loss_costs * coalesce(on_level_factor, 1) as on_level_loss_costs,
        {{ ask_kind('units') }} as unit_days,
    from (select *, {{ ask_kind('limit_factor') }} as limit_factor from premiums)
    left join on_level_factors using (line, coverage, written_on)
),

pieces as not materialized (
    {{ ask_kind('cut_at_changes', 'daily') }}
),

earned as (
    {{ earned_by_month(
        'pieces',
        ['line', 'coverage', 'type_of_policy', 'class_group', 'territory'],
        ['earned_premium', 'on_level_loss_costs', 'unit_days'] + as_they_stood,
        is_money=true,
        decimals={'unit_days': 8}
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
    if(coverage in ({{ ask_kind('coverages_with_units') }}), {{ per_year('sum(unit_days)', 'year_start', 'year_ending') }}, null)
        as earned_exposure,
    {{ 'sum(earned_loss_costs)' if as_they_stood else 'null' }}::double as earned_loss_costs,
from earned
inner join {{ ref('int_accident_years_listed') }} on month_ending between year_start and year_ending
group by line, coverage, type_of_policy, class_group, territory, year_ending, year_start
