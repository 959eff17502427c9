select name, line, coverage, key, value, reason, part,
from {{ source('raw', 'selections') }}
