with

years_used as (
    select line, coverage as reviewed_coverage, year_ending, from {{ ref('int_auto_years_weighted') }}
),

reported as (
    select line, coverage, year_ending, losses as reported_losses, from {{ ref('auto_reported_losses') }}
),

storm_adjusted as (
    select line, 'otc' as coverage, year_ending, adjusted_losses, from {{ ref('auto_wind_water') }}
),

losses as (
    select
        *,
        coalesce(adjusted_losses, reported_losses, {{ refuse(
            'reported_losses has no row for {} {}, year ending {}, which is one of the years used.',
            ['line', 'coverage', 'year_ending']
        ) }}) as losses,
    from {{ ref('int_auto_years_projected') }}
    inner join years_used using (line, reviewed_coverage, year_ending)
    left join reported using (line, coverage, year_ending)
    left join storm_adjusted using (line, coverage, year_ending)
)

select
    line,
    coverage,
    year_ending,
    losses,
    lae_factor,
    development_factor,
    {{ r(0, 'losses * lae_factor * development_factor') }} as developed_losses,
    trend_years,
    trend_factor,
    {{ r(0, 'developed_losses * trend_factor') }} as trended_losses,
    age_months,
    reviewed_coverage,
from losses
