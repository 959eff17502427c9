with

years as (
    select distinct coverage, part, year_ending, expected_losses as given_expected_losses, loss_adjustment, selected_ultimate,
    from {{ ref('rate_losses') }}
)

select
    sensitivity,
    coverage,
    part,
    year_ending,
    base,
    is_used,
    projected_loss_trend + loss_trend_shift as future_trend,
    {{ trend_factor('loss_trend + loss_trend_shift', 'past_loss_years') }}
        * {{ trend_factor('future_trend', 'future_loss_years') }} as loss_trend_factor,
    loss_adjustment,
    -- What a rate that is stated at the future's level is multiplied by, to give this year's losses.
    base / (loss_trend_factor * loss_adjustment) as detrended_base,
    coalesce(given_expected_losses, expected_losses_per_base * detrended_base) as expected_losses,
    if(only_method is null, selected_ultimate, null) as typed_ultimate,
    load_factor,
from years
inner join {{ ref('int_rate_premiums_projected') }} using (coverage, year_ending)
inner join {{ ref('rate_part_assumptions') }} using (coverage, part)
inner join {{ ref('int_rate_sensitivities_listed') }} using (sensitivity)
where base > 0
