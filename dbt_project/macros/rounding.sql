{# Float noise as a share of a figure's size. Allow for it before any rounding, floor, ceiling or threshold test. #}
{% macro noise() %}pow(2, -48){% endmacro %}

{#
    Rounds as a person would on the decimal value, so that 323 x 1.5 gives 485. DuckDB's own round() misses such ties.
    A change such as 1.0115 - 1 carries the noise of the 1 that it lost, so the allowance is taken on the size plus 1.
    The NumPy twin is in losscost/_kernels/rounding.py.
#}
{% macro round_half_away(x, decimals=0) -%}
(sign({{ x }}) * floor((abs(({{ x }})::double) * (1 + {{ noise() }}) + {{ noise() }}) * pow(10, {{ decimals }}) + 0.5) / pow(10, {{ decimals }}) + 0.0)
{%- endmacro %}

{# The methods' rN: rounds when rounding = "filing", and does nothing otherwise. #}
{% macro r(decimals, x) -%}
{{ round_half_away(x, decimals) if var('rounding', 'filing') == 'filing' else '(' ~ x ~ ')::double' }}
{%- endmacro %}
