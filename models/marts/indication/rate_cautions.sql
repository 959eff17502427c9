with

years as (
    select
        *,
        max(year_ending) over one_coverage as latest_complete,
        max(year_ending) filter (is_used) over one_coverage as latest_used,
        row_number() over (one_coverage order by year_ending desc) as position,
    from {{ ref('rate_premiums') }}
    semi join {{ ref('rate_experience') }} using (coverage)
    window one_coverage as (partition by coverage)
),

weighted as (
    select coverage, part, year_ending, basis, method, age_months, factor_to_ultimate, typed_factor, triangle_age_months,
    from {{ ref('rate_ultimate_losses') }}
    inner join {{ ref('rate_losses') }} using (coverage, part, year_ending, basis)
    where weight > 0 and selected_ultimate is null
),

factors as (
    select
        *,
        lag(selected_factor) over (partition by coverage, part, basis order by age_months) as factor_before,
        -- Whether the indication rests on this factor.
        coalesce(age_months >= youngest_used, false) as counts,
    from {{ ref('rate_development_factors') }}
    left join (
        select coverage, part, basis, min(triangle_age_months) filter (typed_factor is null) as youngest_used,
        from weighted
        group by coverage, part, basis
    ) using (coverage, part, basis)
),

indications as (
    select * from {{ ref('int_rate_indications_worked') }} where sensitivity = ''
),

found (coverage, part, caution, is_weak, detail) as (
    select distinct coverage, '', 'years_stop_short', true,
        format('the years used end on {}, and the latest complete year on {}', latest_used, latest_complete),
    from years
    where latest_used < latest_complete

    union all

    select coverage, '', 'years_left_out', true, 'years ending ' || string_agg(year_ending, ', ' order by year_ending),
    from years
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where recency is null and year_ending < latest_used and position <= experience_years
    group by coverage

    union all

    select coverage, part, 'no_link_ratio', bool_or(counts),
        format('{} losses at {} months', basis, string_agg(age_months, ', ' order by age_months)),
    from factors
    where not (is_tail or is_selected) and coalesce(company_average, benchmark_average) is null
    group by coverage, part, basis

    union all

    select coverage, part, 'no_tail', false, format('the last {} factor is {:.3f}', basis, factor_before),
    from factors
    where is_tail and not is_selected and factor_before > 1.005 + 1e-12

    union all

    select coverage, part, 'thin_triangle', true,
        format('{} losses at {} months', basis, string_agg(distinct age_months, ', ' order by age_months)),
    from {{ ref('rate_link_ratios') }}
    semi join (select * from factors where counts and not is_selected) using (coverage, part, basis, age_months)
    where status = 'used' and least(earlier_losses, later_losses) <= 0
    group by coverage, part, basis

    union all

    select coverage, part, 'leveraged_chain_ladder', true,
        format('the {} factor of the year ending {} is {:.3f}', basis, year_ending, factor_to_ultimate),
    from weighted
    where ends_with(method, 'chain_ladder') and factor_to_ultimate > 3 + 1e-12

    union all

    select coverage, '', 'no_losses', true, 'years ending ' || string_agg(year_ending, ', ' order by year_ending),
    from {{ ref('rate_experience') }}
    where ultimate_losses <= 0
    group by coverage

    union all

    select coverage, part, 'falling_losses', true, format('the {} factor at {} months is {:.3f}', basis, age_months, selected_factor),
    from factors
    where counts and not is_selected and selected_factor < 0.7

    union all

    select coverage, '', 'out_of_scale', true, format('the year ending {} has a loss ratio of {:,.0f}%', year_ending, 100 * loss_ratio),
    from {{ ref('rate_experience') }}
    where loss_ratio > 20

    union all

    select coverage, '', 'out_of_scale', true, format('the loss ratio of all years is {:.2f}%', 100 * {{ total('projected_losses') }} / {{ total('projected_premium') }}),
    from {{ ref('rate_experience') }}
    where projected_premium > 0
    group by coverage
    having {{ total('projected_losses') }} > 0 and {{ total('projected_losses') }} < 0.02 * {{ total('projected_premium') }}

    union all

    select coverage, '', 'tiny_expenses', true, format('they come to {:.2f}% of premium', 100 * {{ total('expense_ratio') }}),
    from {{ ref('rate_expenses') }}
    semi join indications using (coverage)
    where expense_ratio = historical_ratio
    group by coverage
    having {{ total('expense_ratio') }} > 0 and {{ total('expense_ratio') }} < 0.001

    union all

    select coverage, '', 'old_rates', false,
        format('it is {:+.1f}%, from {}', 100 * complement_change, prior_effective_date),
    from indications
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where credibility < 1 and years_since_prior > 3 and abs(complement_change) > 0.1
        and coalesce(selected_complement_losses, selected_complement_change) is null
        and (select prior_effective_date is null from {{ ref('stg_rate_settings') }})

    union all

    select coverage, '', 'no_claim_count', false, 'credibility is taken as 1',
    from indications
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where claims is null and selected_credibility is null

    union all

    select coverage, '', 'short_catastrophe_history', false, format('years: {}', min(years)),
    from (
        select coverage, part, count(*) as years,
        from {{ ref('rate_load_history') }}
        where is_used and load = 'catastrophe' and (select form = 'records' from {{ source('raw', 'review') }})
        group by coverage, part
    )
    semi join indications using (coverage)
    where years < 10 and {{ chosen('loss_load', 'part', "'catastrophe'") }} is null
    group by coverage

    union all

    select coverage, '', 'large_change', true, format('{:+.1f}%', 100 * indicated_change),
    from indications
    where abs(indicated_change) > 0.5 + 1e-12
)

select * from found
