with

averages as (
    select
        coverage,
        part,
        load,
        {{ ratio_of_totals('amount', 'losses') }} as historical_ratio,
    from {{ ref('rate_load_history') }}
    where is_used
    group by coverage, part, load
),

named as (
    select coverage, part, load from averages
    union
    select coverage, part, selection_key from {{ rows_chosen(ref('stg_rate_parts'), 'loss_load', 'part') }}
)

select
    coverage,
    part,
    load,
    historical_ratio,
    coalesce({{ chosen('loss_load', 'part', 'load') }}, historical_ratio) as ratio,
from named
left join averages using (coverage, part, load)
