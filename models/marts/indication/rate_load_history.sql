with

history as (
    {{ rows_in_scope(source('raw', 'loss_loads'), 'load', ref('stg_rate_parts'), with_parts=true) }}
),

numbered as (
    select *, row_number() over (partition by coverage, part, load order by year_ending desc) as recency from history
)

select
    coverage,
    part,
    load,
    year_ending,
    amount,
    losses,
    recency <= coalesce({{ chosen('load_years', 'part', 'load') }}, recency) as is_used,
from numbered
