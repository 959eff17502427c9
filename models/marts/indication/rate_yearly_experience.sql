{% if from_records() %}
select
    coverage,
    year_ending,
    coalesce(earned.earned_premium, 0) as earned_premium,
    if(count(earned.earned_exposure) over (partition by coverage) > 0, coalesce(earned.earned_exposure, 0), null)
        as earned_exposure,
    coalesce(counted.claims, 0)::double as claims,
    coalesce(on_level_loss_costs, 0) as on_level_premium,
    coalesce(premium_adjustment, 1) as premium_adjustment,
    12 as months,
from (select distinct coverage from {{ ref('record_earned_premiums') }})
cross join {{ ref('int_accident_years_listed') }}
left join {{ ref('record_earned_premiums') }} as earned using (coverage, year_ending)
left join (select line as coverage, year_ending, sum(claims) as claims from {{ ref('int_losses_summed') }} group by all)
    as counted using (coverage, year_ending)
left join {{ source('raw', 'experience') }} using (coverage, year_ending)
{% else %}
select coverage, year_ending, earned_premium, earned_exposure, claims, on_level_premium, premium_adjustment, months,
from {{ source('raw', 'experience') }}
{% endif %}
