select file, input_table, any_value(sha256) as sha256, sum(row_count)::bigint as row_count,
from {{ source('raw', 'input_files') }}
group by file, input_table
