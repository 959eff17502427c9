with

parts_added as (
    select
        sensitivity,
        coverage,
        year_ending,
        {{ total('parts.ultimate_losses') }} as ultimate_losses,
        {{ total('parts.projected_losses') }} as projected_losses,
        count(parts.projected_losses) = count(*) as has_every_part,
    from {{ ref('int_rate_losses_projected') }} as parts
    group by sensitivity, coverage, year_ending
)

select
    sensitivity,
    coverage,
    year_ending,
    on_level_premium,
    projected_premium,
    earned_exposure,
    claims,
    base,
    ultimate_losses,
    projected_losses,
    projected_losses / nullif(projected_premium, 0) as loss_ratio,
    projected_losses / nullif(earned_exposure, 0) as pure_premium,
    weight,
from {{ ref('int_rate_premiums_projected') }}
left join parts_added using (sensitivity, coverage, year_ending)
inner join {{ ref('rate_assumptions') }} using (coverage)
where is_used
-- A coverage has every year or none.
qualify bool_and(coalesce(has_every_part, false) and weight + variable_permissible_ratio is not null)
    over (partition by sensitivity, coverage)
