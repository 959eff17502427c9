select distinct coverage from {{ source('raw', 'experience') }}
