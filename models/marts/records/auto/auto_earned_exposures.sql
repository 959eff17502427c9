with

years as (
    select
        line,
        coverage,
        territory,
        year_ending,
        {{ per_year('sum(vehicle_days)', 'year_start', 'year_ending') }} as earned_car_years,
        {{ per_year('sum(rated_days)', 'year_start', 'year_ending') }} as rated_years,
        {{ per_year('sum(total_limits_days)', 'year_start', 'year_ending') }} as total_limits_years,
    from {{ ref('int_exposures_earned') }}
    inner join {{ ref('int_accident_years_listed') }} on month_ending between year_start and year_ending
    group by line, coverage, territory, year_start, year_ending
),

base_loss_costs as (
    select line, reviewed_coverage as coverage, territory, present_loss_cost,
    from {{ ref('stg_auto_present_loss_costs') }}
    where is_base
)

select
    line,
    coverage,
    territory,
    year_ending,
    earned_car_years,
    rated_years * coalesce(present_loss_cost, {{ refuse(
        'present_loss_costs has no row for {} {}, territory {}, rating_class base, which has exposures.',
        ['line', base_form('coverage'), 'territory']
    ) }}) as aggregate_loss_costs,
    if(coverage = 'liability', total_limits_years * present_loss_cost, null) as total_limits_loss_costs,
from years
left join base_loss_costs using (line, coverage, territory)
