with

{{ trend_period_months() }},

-- Liability has one study. Physical damage has one for each target deductible.
studies as (
    select
        line,
        coverage,
        reviewed_coverage,
        unnest(case coverage when 'otc' then [250, 500, 1000] when 'collision' then [500, 1000, 2000] else [0] end)
            as target,
    from {{ ref('int_parts_reviewed') }}
    where line <> '' and not {{ is_garage('line') }}
),

claims as not materialized (
    select * from {{ ref('int_claims_valued') }} inner join studies using (line, coverage, reviewed_coverage)
),

exposure as (
    select
        line,
        coverage as reviewed_coverage,
        deductible,
        period_start,
        period_ending,
        is_half_year,
        sum(vehicle_days) as vehicle_days,
        sum(ocn_days) as ocn_days,
    from {{ ref('int_exposures_earned') }}
    inner join period_months using (month_ending)
    where is_half_year or coverage = 'liability'
    group by all
),

car_years as (
    select
        line,
        coverage,
        target,
        period_ending,
        {{ per_year('sum(vehicle_days)', 'period_start', 'period_ending') }} as car_years,
    from exposure
    inner join studies using (line, reviewed_coverage)
    where deductible <= target
    group by line, coverage, target, period_start, period_ending
),

settled as (
    {{ settled_claims('claims') }}
),

restated as (
    select
        *,
        -- With its deductible waived, the payment is already the whole damage.
        indemnity + {{ amount('if(deductible_waived, 0, deductible) - target') }} as restated_loss,
    from claims
    where reviewed_coverage <> 'liability' and not is_storm and deductible <= target
),

by_month as (
    select line, coverage, target, '' as type_of_loss, last_day(accident_date) as month_ending, count(*) as claims, null as losses,
    from claims
    where reviewed_coverage = 'liability' and is_counted
    group by all
    union all
    select
        line,
        coverage,
        target,
        if(coverage = 'otc', type_of_loss, ''),
        last_day(accident_date),
        count(*),
        sum({{ amount('restated_loss::double / class_and_age_factor') }}),
    from restated
    where {{ above_zero('restated_loss') }}
    group by all
),

by_type as (
    select
        line,
        coverage,
        target,
        type_of_loss,
        period_ending,
        sum(claims)::double as type_claims,
        sum(losses)::double / type_claims as severity,
        type_claims / sum(sum(claims)) over (partition by line, coverage, target, period_ending) as share,
    from by_month
    inner join period_months using (month_ending)
    where is_half_year or target = 0
    group by line, coverage, target, type_of_loss, period_ending
),

-- The sum of a type's shares stands for their mean: each period's weights are rescaled to add to 1.
fixed_mix as (
    select line, coverage, target, type_of_loss, {{ total('share') }} as weight, from by_type group by all
),

by_period as (
    select
        line,
        coverage,
        target,
        period_ending,
        sum(type_claims) as claims,
        {{ weighted_mean('severity', 'weight') }} as severity,
    from by_type
    inner join fixed_mix using (line, coverage, target, type_of_loss)
    group by line, coverage, target, period_ending
),

points as (
    select 'all' as line, coverage, 'severity' as measure, 0 as target, period_ending, severity as value,
    from settled
    union all
    select 'all', coverage, 'claim_count', 0, max(period_ending), arg_max(claims, period_ending),
    from settled
    group by coverage
    union all
    select line, coverage, 'severity', target, period_ending, severity, from by_period where target > 0
    union all
    select line, coverage, 'frequency', target, period_ending, 100 * coalesce(claims, 0) / car_years,
    from car_years
    left join by_period using (line, coverage, target, period_ending)
    where car_years > 0
    union all
    select line, reviewed_coverage, 'ocn_relativity', 0, period_ending, sum(ocn_days)::double / sum(vehicle_days)::double,
    from exposure
    where reviewed_coverage <> 'liability'
    group by line, reviewed_coverage, period_ending
    having sum(vehicle_days) > 0
)

select line, coverage, measure, 'state' as scope, target as deductible, period_ending, value, from points
