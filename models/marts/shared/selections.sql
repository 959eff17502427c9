select name, line, coverage, key, value, reason,
from {{ source('raw', 'selections') }}
