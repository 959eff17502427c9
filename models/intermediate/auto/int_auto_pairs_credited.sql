with

pairs as (
    select
        line,
        coverage,
        {{ total('claims') }} as claims,
        plan_years,
        two_year_claims,
        three_year_claims,
    from {{ ref('int_auto_years_weighted') }}
    group by line, coverage, plan_years, two_year_claims, three_year_claims
),

by_line as (
    select key as line, value::date as prior_effective_date,
    from {{ source('raw', 'settings') }}
    where name = 'prior_effective_date_by_line'
),

with_selections as (
    select
        pairs.*,
        effective_date,
        coalesce(by_line.prior_effective_date, review.prior_effective_date) as prior_date,
        {{ required_selection('full_credibility_claims', 'line', 'coverage') }} as standard,
        {{ required_selection('credibility_step', 'line', 'coverage') }} as step,
        {{ required_selection('minimum_statewide_credibility', 'line', 'coverage', needed='claims >= 1') }}
            as minimum_credibility,
    from pairs
    left join by_line using (line)
    cross join {{ source('raw', 'review') }} as review
    where case
        when coalesce(by_line.prior_effective_date, review.prior_effective_date) <= effective_date then true
        else {{ refuse(
            'review.toml: the prior effective date of {} is later than the effective date, {}.', ['line', 'effective_date']
        ) }}
    end
)

select
    line,
    coverage,
    claims,
    greatest({{ square_root_credibility('claims', 'standard', 'step') }}, if(claims >= 1, minimum_credibility, 0))
        as credibility,
    prior_date as prior_effective_date,
    {{ r(3, '(' ~ start_month('effective_date') ~ ' - ' ~ start_month('prior_date') ~ ') / 12') }} as years_in_effect,
    plan_years,
    two_year_claims,
    three_year_claims,
from with_selections
