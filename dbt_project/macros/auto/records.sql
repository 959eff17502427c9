{# What an auto review answers when a shared model asks. macros/kinds.sql says what each rule means. #}

{% macro commercial_auto__coverage_of_part(part) %}{{ reviewed_coverage(part) }}{% endmacro %}

{% macro commercial_auto__parts_of_coverage(coverage) %}{{ loss_parts(coverage) }}{% endmacro %}

{% macro commercial_auto__occurrence_cap() -%}
case
    when reviewed_coverage = 'liability'
        then {{ required_selection('basic_limit', 'line', 'reviewed_coverage', needed="reviewed_coverage = 'liability'") }}
end
{%- endmacro %}

{% macro commercial_auto__claims_within() %}line{% endmacro %}

{% macro commercial_auto__is_on_grid() %}(age_months - {{ age_months('latest_year_ending', 'evaluation_date') }}) % 12 = 0{% endmacro %}

{% macro commercial_auto__is_paid_only() %}coverage in ('otc', 'collision'){% endmacro %}

{# Excel drops the leading zero of the statistical codes. #}
{% macro commercial_auto__is_storm() -%}
coverage = 'otc' and type_of_loss in ('wind', 'hail', 'water', '06', '07', '6', '7')
{%- endmacro %}

{% macro commercial_auto__has_terms() %}reviewed_coverage <> 'liability'{% endmacro %}

{% macro commercial_auto__other_cover() -%}
union all
select 'exposures', line, coverage, start_date, end_date, vehicles, from {{ source('raw', 'exposures') }}
{%- endmacro %}

{% macro commercial_auto__other_cover_used() -%}
union all
select 'exposures', {{ total('earned_car_years * (year_ending - year_start + 1)') }},
from {{ ref('auto_earned_exposures') }}
inner join {{ ref('int_accident_years_listed') }} using (year_ending)
{%- endmacro %}

{% macro commercial_auto__other_outcomes() -%}
union all
select extract, outcome, count(*), null,
from (
    select 'storm_history' as extract, unnest(['read', if(year_ending < first_day, 'used', 'overlaps_the_accident_years')]) as outcome,
    from {{ source('raw', 'storm_history') }} cross join history
    union all
    select 'benchmark_transactions', unnest(['read', case
        when transaction_date > {{ run_date('evaluation_date') }} then 'after_evaluation_date'
        when accident_date < first_day then 'before_first_accident_year'
        when accident_date > last_day then 'after_latest_accident_year'
        when (line, coverage) not in (select (line, coverage) from {{ ref('int_parts_reviewed') }}) then 'not_reviewed_in_this_state'
        when is_catastrophe then 'state_not_pooled_for_this_part'
        else 'used'
    end]),
    from {{ ref('stg_benchmark_transactions') }} cross join history
)
group by extract, outcome
{%- endmacro %}

{# The rows of rating_factors for each line and coverage with exposures. As with selections, the most specific wins. #}
{% macro manual_factors() -%}
select rated.line, rated.coverage, variable, level, arg_min(factor, (given.line = '', given.coverage = '')) as factor,
from (select distinct line, coverage from {{ source('raw', 'exposures') }}) as rated
inner join {{ source('raw', 'rating_factors') }} as given
    on given.line in (rated.line, '') and given.coverage in (rated.coverage, '')
group by all
{%- endmacro %}

{# Claims with the storms' swapped for those that the provision would pay for. With no mean storm claim, it adds none. #}
{% macro smoothed_claims(other_claims, provision, mean_storm_claim) -%}
({{ other_claims }} + if({{ mean_storm_claim }} > 0, {{ provision }} / {{ mean_storm_claim }}, 0))
{%- endmacro %}
