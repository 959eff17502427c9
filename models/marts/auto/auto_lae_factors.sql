with

ratios as (
    select
        coverage,
        calendar_year,
        1 + lae_to_load / nullif(incurred_losses + lae_in_losses, 0) as factor,
    from {{ source('raw', 'lae_experience') }}
),

averaged as (
    select
        *,
        -- An average needs every one of its years.
        if(count(factor) over three_years = 3, avg(factor) over three_years, null) as three_year_mean,
        if(count(factor) over five_years = 5, avg(factor) over five_years, null) as five_year_mean,
    from ratios
    window
        three_years as (partition by coverage order by calendar_year range 2 preceding),
        five_years as (partition by coverage order by calendar_year range 4 preceding)
)

select
    coverage,
    calendar_year,
    {{ r(3, 'factor') }} as lae_factor,
    {{ r(3, 'three_year_mean') }} as three_year_average,
    {{ r(3, 'five_year_mean') }} as five_year_average,
from averaged
