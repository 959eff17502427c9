select
    name as selection_name,
    {{ ask_kind('outer_code') }} as selection_line,
    {{ ask_kind('inner_code') }} as selection_coverage,
    key as selection_key,
    value as selection_value,
    -- The lowest rank wins: line and coverage, line only, coverage only, neither. A key beats no key.
    4 * (selection_line = '')::integer + 2 * (selection_coverage = '')::integer + (key = '')::integer as selection_rank,
from {{ source('raw', 'selections') }}
