with

years as (
    select
        line,
        coverage,
        year_ending,
        occurrence_cap,
        coalesce(losses, 0) as other_losses,
        coalesce(catastrophe_losses, 0) as catastrophes,
        coalesce(excess_losses, 0) as excess,
    from {{ ref('int_parts_reviewed') }}
    cross join {{ ref('int_accident_years_listed') }}
    left join {{ ref('int_losses_summed') }} using (line, coverage, year_ending)
    qualify bool_or(other_losses <> 0 or catastrophes <> 0) over (partition by line, coverage)
),

flagged as (
    select distinct coverage from {{ source('raw', 'claim_transactions') }} where is_catastrophe is not null
)

select
    line as coverage,
    years.coverage as part,
    unnest(['catastrophe', 'large_loss']) as load,
    year_ending,
    unnest([catastrophes, excess])::double as amount,
    unnest([other_losses, other_losses + catastrophes])::double as losses,
    unnest([flagged.coverage is not null, occurrence_cap is not null]) as is_in_use,
from years
left join flagged on flagged.coverage = line
