with

years as (
    select
        coverage,
        part,
        year_ending,
        age_months,
        is_used,
        count(losses) filter (base > 0) over (partition by coverage, part) > 0 as has_reported_losses,
    from {{ ref('int_rate_losses_aged') }}
    inner join (select coverage, year_ending, base, is_used from {{ ref('rate_premiums') }}) using (coverage, year_ending)
    where basis = 'reported'
),

selected as (
    select coverage, part, year_ending, selection_name, outer_code, inner_code, selection_key, selection_value,
    from {{ rows_chosen('years', 'ultimate_weight*', 'part') }}
    where selection_name in ('ultimate_weight', 'ultimate_weight_' || age_months)
    -- Weights for the age come first, and one scope gives them all.
    qualify 1 = rank() over (
        partition by coverage, part, year_ending order by selection_name = 'ultimate_weight', selection_rank
    )
)

select
    coverage,
    part,
    year_ending,
    coalesce(selection_key, if(has_reported_losses, 'reported', 'paid') || '_chain_ladder') as method,
    coalesce(selection_value, 1) as weight,
    selection_name,
    outer_code as selection_coverage,
    inner_code as selection_part,
from years
left join selected using (coverage, part, year_ending)
where is_used
