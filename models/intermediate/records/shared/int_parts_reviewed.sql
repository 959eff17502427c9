with

-- A coverage is reviewed if it has cover in a complete accident year.
pairs as (
    select line, coverage as reviewed_coverage, from {{ ref('record_earned_premiums') }}
    union
    select line, coverage,
    from {{ source('raw', 'exposures') }}
    where start_date <= (select max(year_ending) from {{ ref('int_accident_years_listed') }})
        and end_date >= (select min(year_start) from {{ ref('int_accident_years_listed') }})
),

with_side as (
    select pairs.*, if(line = '', side, reviewed_coverage) as side,
    from pairs
    left join {{ source('raw', 'coverages') }} on reviewed_coverage = coverage
),

with_caps as (
    select
        *,
        case side
            when 'liability'
                then {{ required_selection('basic_limit', 'line', 'reviewed_coverage', needed="line <> '' and side = 'liability'") }}
            when 'property' then {{ selection('large_loss_cap', 'line', 'reviewed_coverage') }}
        end as occurrence_cap,
    from with_side
)

select
    line,
    unnest(if(line = '', [reviewed_coverage], {{ loss_parts('reviewed_coverage') }})) as coverage,
    reviewed_coverage,
    occurrence_cap,
from with_caps
