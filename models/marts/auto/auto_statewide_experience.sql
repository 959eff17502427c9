with

losses as (
    select
        line,
        reviewed_coverage as coverage,
        year_ending,
        -- The parts are added first and rounded after.
        {{ r(0, total('developed_losses * trend_factor')) }} as trended_losses,
    from {{ ref('auto_projected_losses') }}
    group by line, reviewed_coverage, year_ending
),

ocn_trends as (
    select line, coverage, year_ending, ocn_trend_years, ocn_trend_factor,
    from {{ ref('int_auto_years_projected') }}
    where ocn_trend_factor is not null
)

select
    line,
    coverage,
    year_ending,
    aggregate_loss_costs,
    ocn_trend_years,
    ocn_trend_factor,
    coalesce({{ r(0, 'aggregate_loss_costs * ocn_trend_factor') }}, aggregate_loss_costs) as trended_loss_costs,
    trended_losses,
    {{ r(3, 'trended_losses / nullif(trended_loss_costs, 0)') }} as experience_ratio,
    year_weight,
    claims,
from {{ ref('int_auto_years_weighted') }}
inner join losses using (line, coverage, year_ending)
left join ocn_trends using (line, coverage, year_ending)
