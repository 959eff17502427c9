{# Whether the evaluation date has reached a year's end, and for a policy year, the end of its last policy. #}
{% macro is_complete_year() -%}
(evaluation_date + 1 >= year_ending + 1 + to_months(if(year_basis = 'policy', policy_term_months, 0)))
{%- endmacro %}

{# The area of a rectangle of written dates and days of cover in which cover is given at least `lag` after writing. #}
{% macro area_covered_after(lag) -%}
(
    pow(greatest(covered_to - written_from - {{ lag }}, 0), 2) - pow(greatest(covered_to - written_to - {{ lag }}, 0), 2)
    - pow(greatest(covered_from - written_from - {{ lag }}, 0), 2) + pow(greatest(covered_from - written_to - {{ lag }}, 0), 2)
) / 2
{%- endmacro %}

{# A mean by the years' weights. It is null if a year that has weight has no figure. #}
{% macro mean_of_years(x) -%}
if(bool_and(({{ x }}) is not null or weight = 0), {{ total('(' ~ x ~ ') * weight') }}, null)
{%- endmacro %}

{# An average of link ratios that is 0 or less is none. #}
{% macro positive_average() %}nullif(greatest({{ link_ratio_average() }}, 0), 0){% endmacro %}
