with

experience as (
    select
        line,
        coverage,
        count(*)::integer as years_used,
        max(year_ending) as year_ending,
        -- Each term is rounded. The outer rounding only clears the noise of adding them.
        {{ r(3, total(r(3, 'experience_ratio * year_weight'))) }} as average_experience_ratio,
    from {{ ref('auto_statewide_experience') }}
    group by line, coverage
),

trends as (
    select
        line,
        reviewed_coverage as coverage,
        year_ending,
        coalesce({{ weighted_mean('loss_trend', 'trended_losses') }}, {{ mean('loss_trend') }}) as mean_loss_trend,
        max(ocn_trend) as ocn_trend,
        min(trend_years) as trend_years,
    from {{ ref('auto_projected_losses') }}
    inner join {{ ref('auto_selected_trends') }} using (line, coverage, reviewed_coverage)
    group by line, reviewed_coverage, year_ending
),

expected as (
    select
        *,
        {{ r(3, 'mean_loss_trend') }} as loss_trend,
        least(years_in_effect, trend_years) as years_since_prior_review,
        {{ r(3, 'pow((1 + loss_trend) / (1 + coalesce(ocn_trend, 0)), years_since_prior_review)') }}
            as expected_experience_ratio,
        {{ selection('filed_change', 'line', 'coverage') }} as selected_change,
        {{ selection('no_change_threshold', 'line', 'coverage') }} as no_change_threshold,
    from experience
    inner join trends using (line, coverage, year_ending)
    inner join {{ ref('int_auto_pairs_credited') }} using (line, coverage)
),

weighted as (
    select
        *,
        {{ r(3, credibility_weighted('credibility', 'average_experience_ratio', 'expected_experience_ratio')) }}
            as weighted_experience_ratio,
    from expected
)

select
    line,
    coverage,
    years_used,
    claims,
    average_experience_ratio,
    loss_trend,
    years_since_prior_review,
    expected_experience_ratio,
    credibility,
    weighted_experience_ratio,
    {{ r(3, 'weighted_experience_ratio - 1') }} as indicated_change,
    case
        when selected_change is not null then selected_change
        when abs(indicated_change) < no_change_threshold - {{ noise() }} then 0
        else indicated_change
    end as filed_change,
    ocn_trend,
    prior_effective_date,
    plan_years,
    two_year_claims as two_year_average_claims,
    three_year_claims as three_year_average_claims,
from weighted
