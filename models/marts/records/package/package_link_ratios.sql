select coverage, year_ending, age_months, link_ratio, status = 'used' as is_used, status,
from {{ ref('int_package_triangles_paired') }}
where link_ratio is not null
