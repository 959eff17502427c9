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
