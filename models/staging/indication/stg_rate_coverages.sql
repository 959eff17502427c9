-- depends_on: {{ source('raw', 'experience') }}
select distinct coverage from {{ source('raw', 'premiums') if from_records() else source('raw', 'experience') }}
