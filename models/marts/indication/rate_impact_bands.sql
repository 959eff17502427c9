select
    coverage,
    floor(20 * change + 1e-9) / 20 + 0.0 as change_from,
    count(*) as policies,
    {{ long_total('impacts.current_premium') }} as current_premium,
    {{ long_total('impacts.proposed_premium') }} as proposed_premium,
from {{ ref('rate_policy_impacts') }} as impacts
group by coverage, change_from
