with

weights as (
    select distinct
        sensitivity,
        coverage,
        part,
        year_ending,
        coalesce(only_method, selected.method) as method,
        if(only_method is null, selected.weight, 1) as weight,
    from {{ ref('rate_ultimate_weights') }} as selected
    cross join {{ ref('int_rate_sensitivities_listed') }}
    where selected.weight > 0
),

blended as (
    select
        sensitivity,
        coverage,
        part,
        year_ending,
        min(method) filter (estimate is null) as lacking_method,
        if(lacking_method is null, {{ total('weight * estimate') }}, null) as weighted_ultimate,
    from weights
    left join {{ ref('int_rate_ultimates_estimated') }} using (sensitivity, coverage, part, year_ending, method)
    group by sensitivity, coverage, part, year_ending
)

select
    sensitivity,
    coverage,
    part,
    year_ending,
    lacking_method,
    expected_losses,
    weighted_ultimate,
    coalesce(typed_ultimate, weighted_ultimate) as ultimate_losses,
    typed_ultimate is not null as is_selected,
    future_trend,
    loss_trend_factor,
    loss_adjustment,
    load_factor,
    ultimate_losses * loss_trend_factor * loss_adjustment * load_factor as projected_losses,
from {{ ref('int_rate_losses_trended') }}
inner join blended using (sensitivity, coverage, part, year_ending)
