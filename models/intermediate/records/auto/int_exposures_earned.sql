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
        vehicles * rating_factor as rated_days,
        vehicles * rating_factor * increased_limit_factor as total_limits_days,
        vehicles * ocn_factor as ocn_days,
    from {{ source('raw', 'exposures') }}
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
