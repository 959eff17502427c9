with

years as (
    select line, coverage as reviewed_coverage, year_ending, from {{ ref('int_auto_years_weighted') }}
    {% if from_records() %}
    -- Territory experience reaches further back than the years used.
    union
    select line, coverage, year_ending, from {{ ref('auto_aggregate_loss_costs') }}
    {% endif %}
),

parts as (
    select
        line,
        coverage,
        reviewed_coverage,
        year_ending,
        loss_trend,
        ocn_trend,
        effective_date,
        {{ age_months('year_ending', 'evaluation_date') }} as age_months,
    from years
    inner join {{ ref('auto_selected_trends') }} using (line, reviewed_coverage)
    cross join {{ source('raw', 'review') }}
),

with_selections as (
    select
        parts.*,
        {{ required_selection('lae_factor', 'line', 'coverage') }} as lae_factor,
        {{ factor_at_age('factor_to_ultimate', 'line', 'coverage', 'age_months') }} as factor_at_age,
        {{ required_selection('loss_trend_months_past_effective', 'line', 'coverage') }} as loss_months,
        {{ required_selection('ocn_trend_months_past_effective', 'line', 'coverage', needed='ocn_trend is not null') }}
            as ocn_months,
    from parts
    left join {{ ref('auto_development_factors') }} using (line, coverage, age_months)
)

select
    line,
    coverage,
    reviewed_coverage,
    year_ending,
    age_months,
    lae_factor,
    coalesce(factor_at_age, {{ refuse(
        'The year ending {} of {} {} is {} months old at the evaluation date, but the triangles give no factor to ultimate at that age.',
        ['year_ending', 'line', 'coverage', 'age_months']
    ) }}) as development_factor,
    {{ r(3, trend_years('year_ending', 'effective_date', 'loss_months')) }} as trend_years,
    {{ r(3, trend_factor('loss_trend', 'trend_years')) }} as trend_factor,
    case
        -- OCN trend runs from the accident year's first day, the average writing date of the policies that earn in it.
        when ocn_trend is not null then {{ r(3, trend_years('year_ending', 'effective_date', 'ocn_months + 6')) }}
    end as ocn_trend_years,
    {{ r(3, trend_factor('ocn_trend', 'ocn_trend_years')) }} as ocn_trend_factor,
from with_selections
