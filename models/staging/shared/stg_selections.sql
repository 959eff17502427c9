select
    name as selection_name,
    {{ ask_kind('outer_code') }} as outer_code,
    {{ ask_kind('inner_code') }} as inner_code,
    key as selection_key,
    value as selection_value,
    -- The lowest rank wins: both codes, the outer only, the inner only, neither. A key beats no key.
    4 * (outer_code = '')::integer + 2 * (inner_code = '')::integer + (key = '')::integer as selection_rank,
from {{ source('raw', 'selections') }}
