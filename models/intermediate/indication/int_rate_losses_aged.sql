with

cells as (
    select coverage, part, basis, year_ending, age_months, losses as triangle_losses,
    from {{ ref('rate_triangles') }}
    where scope = 'company'
),

years as (
    select
        coverage,
        part,
        year_ending,
        basis,
        age_months,
        months < 12 as is_part_year,
        if(basis = 'reported', reported_losses, paid_losses) as given_losses,
        expected_losses,
        coalesce(loss_adjustment, 1) as loss_adjustment,
    from {{ ref('int_rate_years_completed') }}
    inner join {{ ref('stg_rate_parts') }} using (coverage)
    cross join (values ('reported'), ('paid')) as bases (basis)
    left join {{ source('raw', 'losses') }} using (coverage, part, year_ending)
)

select
    coverage,
    part,
    year_ending,
    basis,
    age_months,
    is_part_year,
    -- A triangle's row for a part year would go on to gather the rest of that year's accidents.
    coalesce(given_losses, if(is_part_year, null, triangle_losses)) as losses,
    given_losses is null and not is_part_year and triangle_losses is not null as is_from_triangle,
    {{ chosen('factor_to_ultimate_*', 'part', 'basis', ['age_months']) }} as typed_factor,
    expected_losses,
    loss_adjustment,
    {{ chosen('selected_ultimate', 'part', 'year(year_ending)::varchar') }} as selected_ultimate,
from years
left join cells using (coverage, part, basis, year_ending, age_months)
