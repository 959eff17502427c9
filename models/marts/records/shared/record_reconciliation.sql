-- What is read and left out comes from the records, and what is used from the sums, so that each checks the other.
-- Its checks also read the triangles:
-- depends_on: {{ ref('int_triangles_summed') }}
with

history as (
    select min(year_start) as first_day, max(year_ending) as last_day, from {{ ref('int_accident_years_listed') }}
),

cover as not materialized (
    {{ cover_records() }}
),

-- A row that earns partly in the accident years counts as used, and only its amount is split.
cover_totals as (
    select
        extract,
        count(*) as rows_read,
        count(*) filter (end_date < first_day) as rows_before,
        count(*) filter (start_date > last_day) as rows_after,
        count(*) filter (start_date <= last_day and end_date >= first_day) as rows_used,
        sum({{ amount('per_day * (end_date - start_date + 1)') }}) as amount_read,
        sum({{ amount('per_day * greatest(least(end_date + 1, first_day) - start_date, 0)') }}) as amount_before,
        sum({{ amount('per_day * greatest(end_date - greatest(start_date - 1, last_day), 0)') }}) as amount_after,
    from cover
    cross join history
    group by extract
),

cover_used as (
    select 'premiums' as extract, {{ total('earned_premium') }} as amount_used, from {{ ref('record_earned_premiums') }}
    {{ ask_kind('other_cover_used') }}
),

claims as (
    select
        case
            when transaction_date > evaluation_date then 'after_evaluation_date'
            when accident_date < first_day then 'before_first_accident_year'
            when accident_date > last_day then 'after_latest_accident_year'
            when parts.coverage is null then 'coverage_has_no_exposure'
            else 'used'
        end as outcome,
        count(*) as row_count,
        count(*) filter (is_catastrophe) as catastrophe_rows,
        sum(uncapped_losses) + sum(not_valued) as amount,
        sum(not_valued) as not_valued,
    from {{ ref('stg_claim_transactions') }} as transactions
    left join {{ ref('int_parts_reviewed') }} as parts
        on transactions.line = parts.line and transactions.coverage = parts.coverage
    cross join history
    cross join (select evaluation_date from {{ source('raw', 'review') }})
    group by outcome
),

benchmarks as (
    select 'triangles' as extract, case
        when not {{ is_valued_by('evaluation_date') }} then 'after_evaluation_date'
        when not ({{ ask_kind('is_on_grid') }}) then 'between_the_ages_used'
        else 'used'
    end as fate,
    from {{ source('raw', 'triangles') }} cross join {{ source('raw', 'review') }}
    where form = 'records'
    union all
    select 'trend_points', if(period_ending <= evaluation_date, 'used', 'after_evaluation_date'),
    from {{ source('raw', 'trend_points') }} cross join {{ source('raw', 'review') }}
    where form = 'records'
),

outcomes as (
    select
        extract,
        unnest(['read', 'used', 'before_first_accident_year', 'after_latest_accident_year']) as outcome,
        unnest([rows_read, rows_used, rows_before, rows_after]) as row_count,
        unnest([amount_read::double, coalesce(amount_used, 0), amount_before::double, amount_after::double]) as amount,
    from cover_totals
    left join cover_used using (extract)

    union all
    select 'claim_transactions', 'read', count(*),
        sum({{ amount('indemnity_paid + indemnity_reserve_change + expense_paid + expense_reserve_change') }}),
    from ({{ net_transactions() }})
    having count(*) > 0

    union all
    select 'claim_transactions', outcome, row_count, amount, from claims where outcome <> 'used'

    union all
    select
        'claim_transactions',
        unnest(['used', 'above_the_occurrence_cap', 'physical_damage_reserves_and_expense', 'catastrophe']),
        unnest([row_count - catastrophe_rows, 0, 0, catastrophe_rows]),
        unnest([losses, excess_losses, not_valued, catastrophe_losses]),
    from claims
    cross join (select sum(columns('^(excess_|catastrophe_)?losses$')) from {{ ref('int_losses_summed') }})
    where outcome = 'used'

    union all
    select extract, outcome, count(*), null,
    from (select extract, unnest(['read', fate]) as outcome from benchmarks)
    group by extract, outcome

    {{ ask_kind('other_outcomes') }}
)

select
    extract,
    if(outcome in ('read', 'used'), outcome, 'left_out') as disposition,
    if(outcome in ('read', 'used'), '', outcome) as reason,
    row_count::bigint as row_count,
    amount::double as amount,
    case extract
        when 'exposures' then 'vehicle days'
        when 'premiums' then 'written premium'
        when 'claim_transactions' then 'incurred losses and expense'
        when 'claims_by_class' then 'capped losses of the years used'
    end as unit,
from outcomes
where outcome in ('read', 'used') or row_count > 0 or amount <> 0
