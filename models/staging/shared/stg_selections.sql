select
    name as selection_name,
    line as selection_line,
    coverage as selection_coverage,
    key as selection_key,
    value as selection_value,
    -- The lowest rank wins: line and coverage, line only, coverage only, neither. A key beats no key.
    4 * (line = '')::integer + 2 * (coverage = '')::integer + (key = '')::integer as selection_rank,
from {{ source('raw', 'selections') }}
