with

mean_levels as (
    select coverage, year_ending, {{ weighted_mean('rate_level', 'share') }} as mean_rate_level,
    from {{ ref('rate_level_shares') }}
    group by coverage, year_ending
),

present_levels as (
    select coverage, last(rate_level order by effective_date, applies_to) as latest_level,
    from {{ ref('rate_levels') }}
    group by coverage
),

years as (
    select
        *,
        coalesce(latest_level, 1) as present_rate_level,
        coalesce({{ start_month('trend_pivot_date') }}, arg_max(middle_month, year_ending) over (partition by coverage))
            as pivot_month,
        middle_month - if(year_basis = 'accident', policy_term_months / 2, 0) as written_month,
        {{ start_month('effective_date') }} + rates_in_effect_months / 2 as future_written_month,
    from {{ ref('int_rate_years_completed') }}
    inner join mean_levels using (coverage, year_ending)
    left join present_levels using (coverage)
    cross join {{ ref('stg_rate_settings') }}
)

select
    coverage,
    year_ending,
    months,
    age_months,
    earned_premium,
    earned_exposure,
    claims,
    mean_rate_level,
    present_rate_level,
    given_on_level_premium is not null as is_on_level_given,
    if(is_on_level_given, given_on_level_premium / nullif(earned_premium, 0), present_rate_level / mean_rate_level)
        as on_level_factor,
    coalesce(given_on_level_premium, earned_premium * on_level_factor) as on_level_premium,
    premium_adjustment,
    (pivot_month - written_month) / 12 as past_premium_years,
    (future_written_month - pivot_month) / 12 as future_premium_years,
    -- On average an accident happens half a term after its policy is written.
    past_premium_years - policy_term_months / 24 as past_loss_years,
    future_premium_years + policy_term_months / 24 as future_loss_years,
    coalesce(trend_pivot_date, (date '0001-01-01' + to_months(floor(pivot_month)::integer - 12))::date
        + round(30 * (pivot_month % 1))::integer) as pivot_date,
from years
