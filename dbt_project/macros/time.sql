{# Months since year 0. On millions of rows this takes a third of the time of date_diff. #}
{% macro month_number(day) %}(12 * year({{ day }}) + month({{ day }})){% endmacro %}

{# A date in months, at the start and at the end of the day. #}
{% macro start_month(day) %}({{ month_number(day) }} - 1 + (day({{ day }}) - 1) / 30){% endmacro %}

{% macro end_month(day) %}{{ start_month('(' ~ day ~ ' + 1)') }}{% endmacro %}

{# Months from an accident year's first day to the evaluation date, halves up. #}
{% macro age_months(year_ending, evaluation_date, months=12) -%}
round({{ months }} + {{ end_month(evaluation_date) }} - {{ end_month(year_ending) }} + 1e-9)::integer
{%- endmacro %}

{# Years from the middle of an accident year to the average accident date under the new loss costs. #}
{% macro trend_years(year_ending, effective_date, months_past_effective) -%}
({{ start_month(effective_date) }} + {{ months_past_effective }} - ({{ end_month(year_ending) }} - 6)) / 12
{%- endmacro %}

{% macro trend_factor(annual_trend, years) %}pow(1 + {{ annual_trend }}, {{ years }}){% endmacro %}

{# Whether a triangle's row, with its year_ending and age_months, had been valued by a date. #}
{% macro is_valued_by(day) %}(age_months <= {{ age_months('year_ending', day) }}){% endmacro %}
