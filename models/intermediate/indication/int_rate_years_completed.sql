select
    coverage,
    year_ending,
    months,
    {{ age_months('year_ending', 'evaluation_date', 'months') }} as age_months,
    {{ end_month('year_ending') }} - months / 2 as middle_month,
    earned_premium,
    earned_exposure,
    claims,
    on_level_premium as given_on_level_premium,
    premium_adjustment,
from {{ ref('rate_yearly_experience') }}
cross join {{ ref('stg_rate_settings') }}
where {{ is_complete_year() }}
