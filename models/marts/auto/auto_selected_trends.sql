with

parts as (
    select distinct
        line,
        coverage as reviewed_coverage,
        unnest({{ loss_parts('coverage') }}) as part,
    from {{ ref('auto_aggregate_loss_costs') }}
),

-- Only liability blends fits. A line's own series comes before the one that the lines share.
severity_fits as (
    select
        parts.line,
        parts.part,
        arg_min(fits.annual_change, fits.line = 'all') filter (fits.scope = 'state') as state_severity_trend,
        arg_min(fits.annual_change, fits.line = 'all') filter (fits.scope = 'multistate') as multistate_severity_trend,
    from parts
    inner join {{ ref('auto_trend_fits') }} as fits on fits.coverage = parts.part and fits.line in (parts.line, 'all')
    where parts.reviewed_coverage = 'liability' and fits.measure = 'severity' and fits.deductible = 0 and fits.is_main_fit
    group by parts.line, parts.part
),

claim_counts as (
    select
        parts.line,
        parts.part,
        first(counts.value order by counts.line = 'all', counts.period_ending desc) as claim_count,
    from parts
    inner join {{ ref('auto_trend_series') }} as counts
        on counts.coverage = parts.part and counts.line in (parts.line, 'all')
    where counts.measure = 'claim_count' and counts.scope = 'state' and counts.deductible = 0
    group by parts.line, parts.part
),

{% set has_both_fits = 'state_severity_trend + multistate_severity_trend is not null' %}

with_selections as (
    select
        *,
        {{ required_selection('trend_credibility_k', 'line', 'part', needed=has_both_fits) }} as k,
        {{ required_selection('trend_credibility_step', 'line', 'part', needed=has_both_fits) }} as step,
        {{ required_selection(
            'severity_trend', 'line', 'part', needed='coalesce(state_severity_trend, multistate_severity_trend) is null'
        ) }} as selected_severity_trend,
        {{ required_selection('frequency_trend', 'line', 'part') }} as frequency_trend,
        if(reviewed_coverage = 'liability', null, {{ selection('ocn_trend', 'line', 'part') }}) as ocn_trend,
    from parts
    left join severity_fits using (line, part)
    left join claim_counts using (line, part)
),

blended as (
    select
        *,
        if(claim_count > 0, claim_count / (claim_count + k), 0) as smooth_credibility,
        case
            when coalesce(state_severity_trend, multistate_severity_trend) is null then null
            when state_severity_trend is null then 0
            when multistate_severity_trend is null then 1
            when step = 0 then smooth_credibility
            else {{ round_half_away('smooth_credibility * round(1 / step)') }} / round(1 / step)
        end as state_credibility,
        {{ r(3, credibility_weighted(
            'state_credibility', 'coalesce(state_severity_trend, 0)', 'coalesce(multistate_severity_trend, 0)'
        )) }} as weighted_severity_trend,
    from with_selections
)

select
    line,
    part as coverage,
    state_severity_trend,
    multistate_severity_trend,
    state_credibility,
    weighted_severity_trend,
    coalesce(selected_severity_trend, weighted_severity_trend) as severity_trend,
    frequency_trend,
    {{ r(3, '(1 + severity_trend) * (1 + frequency_trend) - 1') }} as loss_trend,
    ocn_trend,
    reviewed_coverage,
    claim_count as state_claims,
from blended
