{% set plan = ref('int_auto_levels_numbered') %}

with

exposures as not materialized (
    select
        line,
        coverage,
        territory,
        if(coverage = 'liability', 0, deductible) as deductible,
        start_date,
        end_date,
        vehicles as vehicle_days,
        vehicles * rating_factor * {{ product_of_levels('current_factor') }} as rated_days,
        rated_days * increased_limit_factor as total_limits_days,
        vehicles * ocn_factor as ocn_days,
    from ({{ with_level_numbers(source('raw', 'exposures'), plan, ['line', 'coverage']) }})
    {{ join_levels(plan, 'current_factor') }}
),

earned as (
    {{ earned_by_month(
        'exposures',
        ['line', 'coverage', 'territory', 'deductible'],
        ['vehicle_days', 'rated_days', 'total_limits_days', 'ocn_days']
    ) }}
)

select line, coverage, territory, deductible, month_ending, vehicle_days, rated_days, total_limits_days, ocn_days,
from earned
