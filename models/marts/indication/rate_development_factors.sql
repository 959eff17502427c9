with

averages as (
    select coverage, part, basis, scope, age_months, {{ positive_average() }} as average,
    from {{ ref('rate_link_ratios') }}
    where status = 'used'
    group by coverage, part, basis, scope, age_months
),

by_age as (
    select
        coverage,
        part,
        basis,
        age_months,
        max(average) filter (scope = 'company') as company_average,
        max(average) filter (scope = 'benchmark') as benchmark_average,
    from averages
    group by coverage, part, basis, age_months
),

credited as (
    select
        *,
        if(company_average + benchmark_average is null, null, coalesce(
            {{ chosen('development_credibility_*', 'part', 'basis', ['age_months']) }},
            {{ chosen_or_default('development_credibility', 'part', 'basis') }}
        )) as company_credibility,
    from {{ ref('int_rate_ages_listed') }}
    left join by_age using (coverage, part, basis, age_months)
),

selected as (
    select
        *,
        coalesce(
            typed_factor,
            {{ credibility_weighted('company_credibility', 'company_average', 'benchmark_average') }},
            company_average,
            benchmark_average,
            if(is_tail, {{ rate_default('tail_factor') }}, 1)
        ) as selected_factor,
    from credited
)

select
    coverage,
    part,
    basis,
    age_months,
    step_months,
    company_average,
    benchmark_average,
    company_credibility,
    selected_factor,
    product(selected_factor) over (partition by coverage, part, basis order by age_months desc) as factor_to_ultimate,
    typed_factor is not null as is_selected,
    is_tail,
from selected
