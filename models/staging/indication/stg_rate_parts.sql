with

named as (
    select coverage, part from {{ source('raw', 'triangles') }}
    union
    select coverage, part from {{ source('raw', 'losses') }}
    union
    select coverage, part from {{ source('raw', 'claim_transactions') }}
)

-- In records, a coverage with no claim has losses of 0. In sums, they are missing.
select coverage, coalesce(part, 'all') as part,
from {{ ref('stg_rate_coverages') }}
{{ 'left' if from_records() else 'inner' }} join named using (coverage)
