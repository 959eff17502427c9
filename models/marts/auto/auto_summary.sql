with

pairs as (
    select
        line,
        coverage,
        if(coverage = 'liability', 'liability', 'physical_damage') as kind,
        if(coverage = 'liability' and total_limits_loss_costs <> 0, total_limits_loss_costs, trended_loss_costs)
            as volume,
        indicated_change,
        filed_change,
    from {{ ref('int_auto_years_weighted') }}
    inner join {{ ref('auto_statewide_experience') }} using (line, coverage, year_ending)
    inner join {{ ref('auto_statewide_indications') }} using (line, coverage)
    where recency = 1
),

-- Distinct, because liability's own row and its kind's row are the same.
counted_toward as (
    select distinct
        *,
        unnest([line, line, if({{ is_garage('line') }}, 'garages', line), 'all', 'all']) as summary_line,
        unnest([coverage, kind, 'all', kind, 'all']) as summary_coverage,
    from pairs
)

select
    summary_line as line,
    summary_coverage as coverage,
    {{ total('volume') }} as aggregate_loss_costs,
    {{ r(3, weighted_mean('indicated_change', 'volume')) }} as indicated_change,
    {{ r(3, weighted_mean('filed_change', 'volume')) }} as filed_change,
    summary_coverage in ('all', 'physical_damage') or summary_line = 'all' as is_subtotal,
from counted_toward
group by summary_line, summary_coverage
