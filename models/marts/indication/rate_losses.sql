with

spans as (
    select
        coverage,
        part,
        basis,
        age_months as younger_age,
        factor_to_ultimate as younger_factor,
        lead(age_months) over by_age as older_age,
        lead(factor_to_ultimate) over by_age as older_factor,
    from {{ ref('rate_development_factors') }}
    window by_age as (partition by coverage, part, basis order by age_months)
)

select
    years.*,
    younger_age as triangle_age_months,
    case
        when typed_factor is not null then typed_factor
        when age_months = younger_age or older_age is null then younger_factor
        -- The share that has emerged grows in a straight line between two ages.
        else (older_age - younger_age)
            / ((older_age - age_months) / younger_factor + (age_months - younger_age) / older_factor)
    end as factor_to_ultimate,
from {{ ref('int_rate_losses_aged') }} as years
left join spans
    on (years.coverage, years.part, years.basis) = (spans.coverage, spans.part, spans.basis)
    and not is_part_year
    and age_months >= younger_age
    and age_months < coalesce(older_age, age_months + 1)
