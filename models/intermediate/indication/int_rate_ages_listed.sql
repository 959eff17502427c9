with

spans as (
    select
        coverage,
        part,
        basis,
        list(distinct age_months order by age_months) as given_ages,
        given_ages[1] as youngest_age,
        given_ages[-1] as oldest_age,
        coalesce(nullif(list_reduce([age - youngest_age for age in given_ages], lambda a, b: gcd(a, b)), 0), 12)::integer
            as step_months,
    from {{ ref('rate_triangles') }}
    group by coverage, part, basis
),

ages as (
    select *, unnest(generate_series(youngest_age, oldest_age, step_months))::integer as age_months from spans
),

typed as (
    select
        *,
        if(
            age_months = oldest_age,
            {{ chosen('tail_factor', 'part', 'basis') }},
            {{ chosen('selected_factor_*', 'part', 'basis', ['age_months']) }}
        ) as typed_factor,
    from ages
),

paired as (
    select distinct coverage, part, basis, age_months, true as has_pair,
    from {{ ref('rate_triangles') }}
    inner join spans using (coverage, part, basis)
    qualify age_months + step_months
        = lead(age_months) over (partition by coverage, part, basis, scope, year_ending order by age_months)
)

select
    coverage,
    part,
    basis,
    age_months,
    step_months,
    age_months = oldest_age as is_tail,
    typed_factor,
    case
        when is_tail or has_pair or typed_factor is not null then coalesce(has_pair, false)
        else {{ refuse(
            'The {} triangle{} has the ages {}, which are on a grid of {} months. No year has cells at both {} and {}, '
            ~ 'so the development between them would be lost. With loss runs, give one on each anniversary of the '
            ~ 'evaluation date. Put a valuation that is off the grid in the losses file, '
            ~ 'and take it out of the triangle; or select selected_factor_{}.',
            [
                'basis', "' of ' || nullif(concat_ws(', ', nullif(coverage, 'all'), nullif(part, 'all')), '')",
                "array_to_string(given_ages, ', ')", 'step_months', 'age_months', 'age_months + step_months', 'age_months',
            ]
        ) }}
    end as has_link_ratios,
from typed
left join paired using (coverage, part, basis, age_months)
