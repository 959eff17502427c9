with

-- A coverage is reviewed if it has cover in a complete accident year.
pairs as (
    select {{ ask_kind('outer_code') }} as line, coverage as reviewed_coverage, from {{ ref('record_earned_premiums') }}
    union
    select line, coverage,
    from ({{ cover_records() }})
    where extract <> 'premiums'
        and start_date <= (select max(year_ending) from {{ ref('int_accident_years_listed') }})
        and end_date >= (select min(year_start) from {{ ref('int_accident_years_listed') }})
),

with_caps as (
    select *, {{ ask_kind('occurrence_cap') }} as occurrence_cap, from pairs
)

select
    line,
    unnest({{ ask_kind('parts_of_coverage', 'reviewed_coverage') }}) as coverage,
    reviewed_coverage,
    occurrence_cap,
from with_caps
