{#
    The selections whose names match a pattern, in which * is anything. Every look-up reads them through this macro.
    Calling it is how a model declares what it reads, as with `ref`: a change to any other selection leaves the model be.
    It has a file to itself, since the evaluator's compiler does not see a call from within a macro's own file.
#}
{% macro selections_named(pattern) -%}
(select * from {{ ref('stg_selections') }} where selection_name {{ 'glob' if '*' in pattern else '=' }} '{{ pattern }}')
{%- endmacro %}
