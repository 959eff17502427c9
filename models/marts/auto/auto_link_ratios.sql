select
    line,
    coverage,
    scope,
    year_ending,
    age_months,
    link_ratio,
    status = 'used' as is_used,
    status,
    exclusion_reason,
from {{ ref('int_auto_triangles_paired') }}
where link_ratio is not null
