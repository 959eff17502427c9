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
        lead(selected_factor) over (partition by coverage, part, basis order by age_months) as factor_after,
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

-- A year that has losses is not dropped for want of premium without a word from the actuary.
dropped as (
    select coverage, year_ending from {{ ref('rate_losses') }} where losses > 0
),

found (coverage, part, caution, is_weak, is_stop, detail) as (
    select distinct coverage, '', 'years_stop_short', true, (coverage, latest_complete) in (select (coverage, year_ending) from dropped),
        format('the years used end on {}, and the latest complete year on {}', latest_used, latest_complete),
    from years
    where latest_used < latest_complete

    union all

    select coverage, '', 'years_left_out', true, bool_or((coverage, year_ending) in (select (coverage, year_ending) from dropped)),
        'years ending ' || string_agg(year_ending, ', ' order by year_ending),
    from years
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where recency is null and year_ending < latest_used and position <= experience_years
    group by coverage

    union all

    select coverage, part, 'no_link_ratio', bool_or(counts), bool_or(counts and greatest(factor_before, factor_after) >= 1.02),
        format('{} losses at {} months', basis, string_agg(age_months, ', ' order by age_months)),
    from factors
    where not (is_tail or is_selected) and coalesce(company_average, benchmark_average) is null
    group by coverage, part, basis

    union all

    select coverage, part, 'no_tail', false, counts and coalesce(factor_before >= 1.02, true),
        coalesce(
            format('the last {} factor is {:.3f}', basis, factor_before),
            format('the {} triangle has one age, {} months', basis, age_months)
        ),
    from factors
    where is_tail and not is_selected and coalesce(factor_before > 1.005 + 1e-12, counts)

    union all

    select coverage, part, 'thin_triangle', true, false,
        format('{} losses at {} months', basis, string_agg(distinct age_months, ', ' order by age_months)),
    from {{ ref('rate_link_ratios') }}
    semi join (select * from factors where counts and not is_selected) using (coverage, part, basis, age_months)
    where status = 'used' and least(earlier_losses, later_losses) <= 0
    group by coverage, part, basis

    union all

    select coverage, part, 'leveraged_chain_ladder', true, false,
        format('the {} factor of the year ending {} is {:.3f}', basis, year_ending, factor_to_ultimate),
    from weighted
    where ends_with(method, 'chain_ladder') and factor_to_ultimate > 3 + 1e-12

    union all

    select coverage, '', 'no_losses', true, bool_or(claims >= 3 and ultimate_losses = 0),
        'years ending ' || string_agg(year_ending, ', ' order by year_ending),
    from {{ ref('rate_experience') }}
    where ultimate_losses <= 0
    group by coverage

    union all

    select coverage, part, 'falling_losses', true, true, format('the {} factor at {} months is {:.3f}', basis, age_months, selected_factor),
    from factors
    where counts and not is_selected and selected_factor < 0.7

    union all

    select coverage, '', 'old_rates', false, false,
        format('it is {:+.1f}%, from {}', 100 * complement_change, prior_effective_date),
    from indications
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where credibility < 1 and years_since_prior > 3 and abs(complement_change) > 0.1
        and coalesce(selected_complement_losses, selected_complement_change) is null
        and (select prior_effective_date is null from {{ ref('stg_rate_settings') }})

    union all

    select coverage, '', 'no_claim_count', false, true,
        format(
            '{}, in the years ending {}',
            if(count(claims) < count(*), 'credibility is taken as 1', 'the count is 0'),
            string_agg(year_ending, ', ' order by year_ending) filter (is_lacking)
        ),
    from (
        select *, claims is null or claims = 0 and ultimate_losses > 0 and form = 'sums' as is_lacking,
        from {{ ref('rate_experience') }}
        cross join (select form from {{ source('raw', 'review') }})
    )
    inner join {{ ref('rate_assumptions') }} using (coverage)
    where selected_credibility is null
    group by coverage, full_credibility_claims
    -- The years that have counts may give full credibility by themselves.
    having bool_or(is_lacking) and coalesce(sum(claims), 0) < full_credibility_claims

    union all

    select coverage, '', 'short_catastrophe_history', false, false, format('years: {}', min(years)),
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

    -- Chance alone may give a book of few claims a fall of 70%.
    select coverage, '', 'large_change', true, indicated_change not between if(claims >= 100, -0.6, -0.8) and 1.5,
        format('{:+.1f}%', 100 * indicated_change),
    from indications
    where abs(indicated_change) > 0.5 + 1e-12
),

sizes (coverage, caution, size) as (
    select coverage, 'large_change', abs(indicated_change * on_level_premium) from indications
    union all
    select coverage, 'no_claim_count', {{ total('ultimate_losses') }}
    from {{ ref('rate_experience') }}
    where coalesce(claims, 0) = 0
    group by coverage
)

select found.* exclude (is_stop), if(is_stop, 'stop', 'caution') as level, size,
from found
left join sizes using (coverage, caution)
