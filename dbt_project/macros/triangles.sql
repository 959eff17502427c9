{#
    Triangles from claim transactions, without catastrophes. `losses` is the column that is summed, and `indemnity` the
    part of it that is capped. Every accident year is valued on the evaluation date, and each earlier anniversary of it.
#}
{% macro summed_triangles(losses, indemnity, staged='stg_claim_transactions') %}
with

transactions as not materialized (
    select
        *,
        {{ years_before('accident_date', run_date('latest_year_ending')) }} as years_back,
        {{ years_before('transaction_date', run_date('evaluation_date')) }} as booked_years_back,
    from {{ ref(staged) }}
),

uncapped as (
    select line, coverage, years_back, booked_years_back as valuations_back, sum({{ losses }}) as increment,
    from transactions
    where is_catastrophe is not true
    group by line, coverage, years_back, booked_years_back
),

caps as (
    select line, coverage, occurrence_cap, from {{ ref('int_parts_reviewed') }} where occurrence_cap is not null
),

-- Only the few occurrences that could ever have reached their cap are followed from date to date.
large_occurrences as (
    select line, reviewed_coverage, occurrence_id, occurrence_cap,
    from transactions
    inner join caps using (line, coverage)
    where {{ indemnity }} > 0
    group by line, reviewed_coverage, occurrence_id, occurrence_cap
    having sum({{ indemnity }}) > occurrence_cap
),

large_values as (
    select
        line,
        coverage,
        occurrence_cap,
        years_back,
        valuations_back,
        is_catastrophe,
        sum({{ indemnity }})::decimal(18, 6) as indemnity,
        sum(sum({{ indemnity }})) over (partition by line, reviewed_coverage, occurrence_id, valuations_back)
            as occurrence_indemnity,
    from (
        select *, unnest(generate_series(0, booked_years_back)) as valuations_back,
        from transactions
        inner join large_occurrences using (line, reviewed_coverage, occurrence_id)
    )
    group by line, coverage, reviewed_coverage, occurrence_id, occurrence_cap, years_back, valuations_back, is_catastrophe
),

excess as (
    select
        line,
        coverage,
        years_back,
        valuations_back,
        sum(indemnity - {{ capped('indemnity', 'occurrence_indemnity', 'occurrence_cap') }}) as excess_losses,
    from large_values
    where is_catastrophe is not true
    group by line, coverage, years_back, valuations_back
),

-- A cell that has been reached has a row, with losses or without, unless the records do not know its day.
cells as (
    select *, last_day(evaluation_date - to_years(valuations_back)) as valued_on,
    from (
        select *, unnest(generate_series(0, years_back))::integer as valuations_back,
        from {{ ref('int_parts_reviewed') }}
        cross join {{ ref('int_accident_years_listed') }}
    )
    cross join (select evaluation_date, transactions_start_date, loss_run_dates from {{ source('raw', 'review') }})
    where coalesce(valued_on >= transactions_start_date, true) and coalesce(list_contains(loss_run_dates, valued_on), true)
),

cumulative as (
    select
        cells.line,
        cells.coverage,
        cells.years_back,
        cells.valuations_back,
        year_ending,
        age_months - 12 * cells.valuations_back as age,
        coalesce(sum(increment), 0) as uncapped_losses,
    from cells
    left join uncapped
        on (cells.line, cells.coverage, cells.years_back) = (uncapped.line, uncapped.coverage, uncapped.years_back)
        and uncapped.valuations_back >= cells.valuations_back
    group by all
)

select
    line,
    coverage,
    'state' as scope,
    year_ending,
    age as age_months,
    (uncapped_losses - coalesce(excess_losses, 0))::double as losses,
from cumulative
left join excess using (line, coverage, years_back, valuations_back)
{% endmacro %}
