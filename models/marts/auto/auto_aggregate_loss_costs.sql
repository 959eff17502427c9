{% if from_records() %}
with

earned as (
    select
        line,
        coverage,
        year_ending,
        {{ total('aggregate_loss_costs') }} as aggregate_loss_costs,
        {{ total('total_limits_loss_costs') }} as total_limits_loss_costs,
    from (
        select * from {{ ref('auto_earned_exposures') }}
        union all by name
        select line, coverage, year_ending, on_level_loss_costs as aggregate_loss_costs,
        from {{ ref('record_earned_premiums') }}
    )
    group by line, coverage, year_ending
),

counted as (
    select line, reviewed_coverage as coverage, year_ending, sum(claims) as claims,
    from {{ ref('int_losses_summed') }}
    where coverage <> 'otc'
    group by line, reviewed_coverage, year_ending
    union all
    select line, 'otc', year_ending, adjusted_claims, from {{ ref('auto_wind_water_claims') }}
)

select
    line,
    coverage,
    year_ending,
    coalesce(aggregate_loss_costs, 0) as aggregate_loss_costs,
    coalesce(claims, 0)::double as claims,
    total_limits_loss_costs,
from (select distinct line, reviewed_coverage as coverage from {{ ref('int_parts_reviewed') }} where line <> '')
cross join {{ ref('int_accident_years_listed') }}
left join earned using (line, coverage, year_ending)
left join counted using (line, coverage, year_ending)

union all
{% endif %}

select line, coverage, year_ending, aggregate_loss_costs, claims, total_limits_loss_costs,
from {{ source('raw', 'statewide_experience') }}
