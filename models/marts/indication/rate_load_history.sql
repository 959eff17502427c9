with

given as (
    {{ rows_in_scope(source('raw', 'loss_loads'), 'load', ref('stg_rate_parts'), with_parts=true) }}
),

history as (
    select coverage, part, load, year_ending, amount, losses from given
    {% if from_records() %}
    union all
    select coverage, part, load, year_ending, amount, losses,
    from {{ ref('int_rate_loads_recorded') }} as recorded
    where (is_in_use or (coverage, part, load) in (select (coverage, part, load) from given))
        and not exists (
            from given
            where (given.coverage, given.part, given.load) = (recorded.coverage, recorded.part, recorded.load)
                and abs(date_diff('month', given.year_ending, recorded.year_ending)) < 12
        )
    {% endif %}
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
