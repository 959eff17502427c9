with

rules as (
    select
        'experience' as purpose,
        line,
        coverage,
        {{ required_selection('full_credibility_claims', 'line', 'coverage') }} as standard,
        {{ required_selection('credibility_step', 'line', 'coverage') }} as step,
    from (select distinct line, coverage from {{ ref('auto_aggregate_loss_costs') }})
    union all
    select
        'trend' as purpose,
        line,
        coverage,
        {{ selection('trend_credibility_k', 'line', 'coverage') }} as standard,
        {{ selection('trend_credibility_step', 'line', 'coverage') }} as step,
    from {{ ref('auto_selected_trends') }}
    where reviewed_coverage = 'liability'
),

bands as (
    select *, round(1 / step)::integer as band_count, unnest(generate_series(0, band_count))::integer as band,
    from rules
    where step > 0 and standard is not null
),

lower_bounds as (
    select
        *,
        -- Written in whole bands, so that a bound which is a whole number comes out as one.
        case
            when band = 0 then 0
            when purpose = 'experience' then standard * band * band / (band_count * band_count)
            else standard * (2 * band - 1) / (2 * band_count - (2 * band - 1))
        end as bound,
    from bands
)

select
    purpose,
    line,
    coverage,
    band,
    band / band_count as credibility,
    ceil(bound * (1 - {{ noise() }}))::bigint as min_claims,
    lead(min_claims) over (partition by purpose, line, coverage order by band) - 1 as max_claims,
from lower_bounds
