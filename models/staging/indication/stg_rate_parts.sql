select coverage, part
from (
    select coverage, part from {{ source('raw', 'triangles') }}
    union
    select coverage, part from {{ source('raw', 'losses') }}
)
semi join {{ ref('stg_rate_coverages') }} using (coverage)
