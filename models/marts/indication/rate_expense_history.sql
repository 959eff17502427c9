with

history as (
    {{ rows_in_scope(source('raw', 'expenses'), 'category', ref('stg_rate_coverages')) }}
),

numbered as (
    select *, row_number() over (partition by coverage, category order by year_ending desc) as recency from history
)

select
    coverage,
    category,
    year_ending,
    amount,
    premium,
    recency <= {{ chosen_or_default('expense_years', key='category') }} as is_used,
from numbered
