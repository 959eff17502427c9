select
    line,
    coverage,
    reviewed_coverage,
    type_of_policy,
    class_group,
    territory,
    year_ending,
    sum(if(is_catastrophe, 0, capped_indemnity + expense)) as losses,
    sum(if(is_catastrophe, capped_indemnity + expense, 0)) as catastrophe_losses,
    sum(indemnity - capped_indemnity) as excess_losses,
    coalesce(sum(capped_indemnity) filter (is_storm), 0) as storm_losses,
    count(*) filter (is_counted) as claims,
    count(*) filter (is_counted and is_storm) as storm_claims,
from {{ ref('int_claims_valued') }}
group by line, coverage, reviewed_coverage, type_of_policy, class_group, territory, year_ending
