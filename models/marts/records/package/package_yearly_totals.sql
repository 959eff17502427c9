with

earned as (
    select
        coverage,
        year_ending,
        {{ total('earned_premium') }} as earned_premium,
        {{ total('earned_loss_costs') }} as earned_loss_costs,
        {{ total('on_level_loss_costs') }} as on_level_loss_costs,
    from {{ ref('record_earned_premiums') }}
    group by coverage, year_ending
),

adjusted as (
    select coverage, year_ending, {{ total('loss_costs') }} as loss_costs, {{ total('losses') }} as losses,
    from {{ ref('package_yearly_experience') }}
    group by coverage, year_ending
)

select
    coverage,
    year_ending,
    coalesce(earned_premium, 0) as earned_premium,
    coalesce(earned_loss_costs, 0) as earned_loss_costs,
    on_level_loss_costs / nullif(earned_loss_costs, 0) as on_level_factor,
    coalesce(on_level_loss_costs, 0) as on_level_loss_costs,
    loss_costs / nullif(on_level_loss_costs * exposure_trend_factor, 0) as average_ipmf,
    loss_costs,
    coalesce(capped_losses, 0) as capped_losses,
    losses,
from {{ ref('package_projection_factors') }}
inner join adjusted using (coverage, year_ending)
left join earned using (coverage, year_ending)
left join (select coverage, year_ending, capped_losses from {{ ref('package_large_losses') }}) using (coverage, year_ending)
