{#
    Loss development, shared by the kinds of review. A triangle has its `keys`, scope, year_ending, age_months and
    losses. With `exact`, nothing is rounded whatever the review's rounding.
#}

{% macro development_round(decimals, x, exact) %}{{ '(' ~ x ~ ')::double' if exact else r(decimals, x) }}{% endmacro %}

{# One row per year and age that has a value one `step` later. The step may be a column of the triangles. #}
{% macro link_ratio_pairs(triangles, exclusions, keys, step=12, exact=false) %}
{%- set year = keys + ['scope', 'year_ending'] %}
select
    {% for column in year %}earlier.{{ column }}, {% endfor %}
    earlier.age_months,
    earlier.losses as earlier_losses,
    later.losses as later_losses,
    case when earlier.losses > 0 then {{ development_round(3, 'later.losses / earlier.losses', exact) }} end as link_ratio,
    exclusions.reason as exclusion_reason,
from (select *, age_months + {{ step }} as later_age from {{ triangles }}) as earlier
inner join {{ triangles }} as later
    on {% for column in year %}earlier.{{ column }} = later.{{ column }} and {% endfor %}earlier.later_age = later.age_months
left join {{ exclusions }} as exclusions
    on {% for column in year %}earlier.{{ column }} = exclusions.{{ column }} and {% endfor %}earlier.age_months = exclusions.age_months
{% endmacro %}

{#
    Whether each pair counts in the average at its age, and why not. The pairs come with their rules: latest_years,
    trimmed_each_end, ultimate_age and is_volume_weighted.
#}
{% macro link_ratio_statuses(pairs, keys) %}
{%- set one_age = (keys + ['scope', 'age_months']) | join(', ') %}
with

eligible as (
    select
        *,
        -- A year that starts at zero has no ratio of its own, but it counts in a volume-weighted average.
        exclusion_reason is null and (link_ratio is not null or is_volume_weighted) as is_eligible,
    from {{ pairs }}
),

latest as (
    select
        *,
        is_eligible and latest_years >= row_number() over (
            partition by {{ one_age }}, is_eligible order by year_ending desc
        ) as is_latest,
    from eligible
),

ranked as (
    select
        *,
        count(*) over column_of_ratios as year_count,
        count(link_ratio) over column_of_ratios as ratio_count,
        -- One ranking serves both ends, so that tied ratios lose one high and one low, never the same one twice.
        row_number() over (column_of_ratios order by link_ratio nulls last, year_ending) as rank_from_lowest,
        year_count - 2 * trimmed_each_end >= 2 and ratio_count > 2 * trimmed_each_end and link_ratio is not null
            as can_be_trimmed,
    from latest
    window column_of_ratios as (partition by {{ one_age }}, is_latest)
)

select
    *,
    case
        when exclusion_reason is not null then 'excluded'
        when not is_eligible then 'no_ratio'
        when age_months >= ultimate_age then 'past_ultimate_age'
        when not is_latest then 'older'
        when can_be_trimmed and rank_from_lowest <= trimmed_each_end then 'trimmed_low'
        when can_be_trimmed and rank_from_lowest > ratio_count - trimmed_each_end then 'trimmed_high'
        else 'used'
    end as status,
from ranked
{% endmacro %}

{# An aggregate of the pairs that are used. #}
{% macro link_ratio_average() -%}
case
    when bool_or(is_volume_weighted) then {{ ratio_of_totals('later_losses', 'earlier_losses') }}
    else {{ mean('link_ratio') }}
end
{%- endmacro %}

{# The pairs and their statuses in an ISO review, whose keys are line and coverage and whose ages are a year apart. #}
{% macro development_steps(triangles, exclusions, exact=false) %}
with

paired as (
    {{ link_ratio_pairs(triangles, exclusions, ['line', 'coverage'], exact=exact) }}
),

rules as (
    select
        line,
        coverage,
        {{ required_selection('link_ratio_years', 'line', 'coverage') }} as latest_years,
        {{ required_selection('link_ratios_trimmed', 'line', 'coverage') }} as trimmed_each_end,
        {{ required_selection('ultimate_age_months', 'line', 'coverage') }} as ultimate_age,
        coalesce({{ selection('link_ratios_volume_weighted', 'line', 'coverage') }} = 1, false) as is_volume_weighted,
    from (select distinct line, coverage from paired)
)

select * from ({{ link_ratio_statuses('paired inner join rules using (line, coverage)', ['line', 'coverage']) }})
{% endmacro %}

{# One row per age, from the youngest in the data to the older of the ultimate age and the oldest in the data. #}
{% macro development_factors(triangles, steps, exact=false) %}
with

spans as (
    select
        line,
        coverage,
        min(age_months) as youngest_age,
        max(age_months) as oldest_age,
        bool_or(scope = 'multistate') as has_multistate,
    from {{ triangles }}
    group by line, coverage
    having case
        when count(distinct age_months % 12) > 1 then {{ refuse(
            'The ages in the triangles of {} {} are not all 12 months apart: {}.',
            ['line', 'coverage', "string_agg(distinct age_months, ', ' order by age_months)"]
        ) }}
        else true
    end
),

rules as (
    select
        *,
        {{ required_selection('ultimate_age_months', 'line', 'coverage') }} as ultimate_age,
        {{ required_selection('tail_factor', 'line', 'coverage') }} as tail_factor,
    from spans
),

ages as (
    select
        *,
        unnest(generate_series(youngest_age, greatest(oldest_age, floor(ultimate_age)::integer), 12))::integer
            as age_months,
    from rules
),

averages as (
    select
        line,
        coverage,
        scope,
        age_months,
        case
            when bool_or(status = 'past_ultimate_age') then if(count(link_ratio) > 0, 1, null)
            else {{ link_ratio_average() }}
        end as average,
    from {{ steps }}
    where status in ('used', 'past_ultimate_age')
    group by line, coverage, scope, age_months
),

state_volumes as (
    select line, coverage, age_months, list(earlier_losses order by year_ending desc) as losses_latest_first,
    from {{ steps }}
    where scope = 'state' and link_ratio is not null and status <> 'excluded'
    group by line, coverage, age_months
),

averages_by_age as (
    select
        *,
        {{ development_round(3, 'state_exact', exact) }} as state_average,
        {{ development_round(3, 'multistate_exact', exact) }} as multistate_average,
        {{ selection('development_credibility_k_*', 'line', 'coverage', fills=['age_months']) }} as k,
        {{ selection('selected_factor_*', 'line', 'coverage', fills=['age_months']) }} as typed_factor,
    from ages
    left join (select line, coverage, age_months, average as state_exact from averages where scope = 'state')
        using (line, coverage, age_months)
    left join (select line, coverage, age_months, average as multistate_exact from averages where scope = 'multistate')
        using (line, coverage, age_months)
    left join state_volumes using (line, coverage, age_months)
),

with_credibility_years as (
    select
        *,
        {{ required_selection(
            'development_credibility_years', 'line', 'coverage',
            needed='k + state_average + multistate_average is not null'
        ) }} as credibility_years,
    from averages_by_age
),

blended as (
    select
        *,
        coalesce(list_sum(losses_latest_first[1:credibility_years::integer]), 0) as state_losses,
        case
            when state_average is null or age_months >= ultimate_age then 0
            when multistate_average is null then 1
            when k is null or state_losses = 0 then 0
            else {{ development_round(2, 'state_losses / (state_losses + k)', exact) }}
        end as state_credibility,
        {{ development_round(
            3,
            credibility_weighted('state_credibility', 'coalesce(state_average, 1)', 'coalesce(multistate_average, 1)'),
            exact
        ) }} as computed_factor,
        coalesce(typed_factor, computed_factor) as selected_factor,
        typed_factor is not null as is_selected,
    from with_credibility_years
),

chained as (
    select
        *,
        tail_factor * product(selected_factor) over later_ages as to_ultimate,
        tail_factor * product(coalesce(multistate_average, 1)) over later_ages as multistate_to_ultimate,
    from blended
    window later_ages as (partition by line, coverage order by age_months desc)
)

select
    *,
    -- Rounded once, at the end: rounded factors to ultimate are never chained.
    {{ development_round(3, 'to_ultimate', exact) }} as factor_to_ultimate,
    if(has_multistate, {{ development_round(3, 'multistate_to_ultimate', exact) }}, null)
        as multistate_factor_to_ultimate,
from chained
{% endmacro %}

{# The factor to ultimate at an age: the triangle's, or the tail past the ultimate age. Null if there is neither. #}
{% macro factor_at_age(factor_to_ultimate, line, coverage, age, exact=false) -%}
case
    when {{ factor_to_ultimate }} is not null then {{ factor_to_ultimate }}
    when {{ age }} >= {{ selection('ultimate_age_months', line, coverage) }}
        then {{ development_round(3, selection('tail_factor', line, coverage), exact) }}
end
{%- endmacro %}
