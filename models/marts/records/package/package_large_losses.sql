with

years as (
    select coverage, year_ending, sum(losses) as capped_losses, sum(excess_losses) as excess_losses,
    from {{ ref('int_losses_summed') }}
    group by coverage, year_ending
)

select
    coverage,
    year_ending,
    occurrence_cap,
    capped_losses::double as capped_losses,
    excess_losses::double as excess_losses,
    -- What the cap takes from property comes back as a load on the whole coverage. Liability's excess is dropped.
    case
        when side = 'property' and sum(years.capped_losses) over whole > 0
            then 1 + (sum(years.excess_losses) over whole)::double / (sum(years.capped_losses) over whole)::double
        else 1
    end as large_loss_load,
from years
inner join {{ ref('int_parts_reviewed') }} using (coverage)
inner join {{ source('raw', 'coverages') }} using (coverage)
window whole as (partition by coverage)
