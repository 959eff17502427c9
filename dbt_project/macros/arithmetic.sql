{# Floats are added in order of size, so that a total does not depend on the order of the rows. #}
{% macro total(x) %}sum({{ x }} order by {{ x }}){% endmacro %}

{# The same for millions of rows, where sorting them would be slow. Each is held to 12 decimals. #}
{% macro long_total(x) %}sum(({{ x }})::decimal(38, 12))::double{% endmacro %}

{# Rows that cancel one another leave noise, which must not pass for an amount above 0. #}
{% macro net_total(x) %}if(abs({{ long_total(x) }}) <= 1e-9 * max(abs({{ x }})), 0, {{ long_total(x) }}){% endmacro %}

{% macro mean(x) %}({{ total(x) }} / count({{ x }})){% endmacro %}

{# Null if the weights add to 0. #}
{% macro weighted_mean(x, weight) -%}
({{ total('(' ~ x ~ ') * (' ~ weight ~ ')') }} / nullif({{ total(weight) }}, 0))
{%- endmacro %}

{# Null unless the second total is above 0. #}
{% macro ratio_of_totals(x, base) %}if({{ total(base) }} > 0, {{ total(x) }} / {{ total(base) }}, null){% endmacro %}

{# Money that will be rounded is added and subtracted as decimals: subtracting floats leaves noise that spoils ties. #}
{% macro money(x) %}({{ x }})::{{ 'decimal(24, 6)' if var('rounding', 'filing') == 'filing' else 'double' }}{% endmacro %}

{% macro credibility_weighted(credibility, own, complement) -%}
({{ credibility }} * {{ own }} + (1 - {{ credibility }}) * {{ complement }})
{%- endmacro %}

{# sqrt(claims / standard), at most 1, rounded down to a multiple of the step. A step of 0 leaves it smooth. #}
{% macro square_root_credibility(claims, standard, step) -%}
{%- set smooth = 'least(1, sqrt(greatest(' ~ claims ~ ', 0) / ' ~ standard ~ '))' -%}
case
    when {{ step }} = 0 then {{ smooth }}
    else floor({{ smooth }} * round(1 / {{ step }}) * (1 + {{ noise() }})) / round(1 / {{ step }})
end
{%- endmacro %}
