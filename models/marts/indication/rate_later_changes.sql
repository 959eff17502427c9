with

changes as (
    {{ rows_in_scope(source('raw', 'rate_changes'), 'effective_date', ref('stg_rate_coverages')) }}
)

select coverage, effective_date, applies_to, change,
from changes
where effective_date >= (select effective_date from {{ ref('stg_rate_settings') }})
