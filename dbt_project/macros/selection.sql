{#
    The most specific selection of that name, or null. The arguments after the name are SQL expressions.
    `outer` and `inner` are the two codes that say what a selection is for: a line and a coverage, or in a rate
    indication a coverage and a part. `fills` has an expression for each * in a name such as selected_factor_*.
#}
{% macro selection(name, outer="''", inner="''", key="''", fills=[]) -%}
{{ of_selections('arg_min_null(selection_value, selection_rank)', name, outer, inner, key, fills) }}
{%- endmacro %}

{# The first of the four scopes that has it, from 0 for the most specific. 4 if none has. #}
{% macro selection_scope(name, outer, inner) -%}
coalesce({{ of_selections('min(selection_rank) // 2', name, outer, inner, "''", []) }}, 4)
{%- endmacro %}

{# Every level of a plan may have a row. So the key and '' are each tested for equality, which DuckDB does by hashing. #}
{% macro of_selections(aggregate, name, outer, inner, key, fills) -%}
(
    select {{ aggregate }}
    from (
        {%- for wanted in [key, "''"] | unique %}
        select selection_value, selection_rank,
        from {{ selections_named(name) }}
        where outer_code in ({{ outer }}, '')
            and inner_code in ({{ inner }}, '')
            and selection_key = {{ wanted }}
            {{ 'and selection_name = ' ~ filled_name(name, fills) if fills }}
        {{ 'union all' if not loop.last }}
        {%- endfor %}
    )
)
{%- endmacro %}

{% macro filled_name(name, fills) -%}
concat({% for piece in name.split('*') %}'{{ piece }}'{{ ', ' ~ fills[loop.index0] ~ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{# As `selection`, for one that the step cannot do without wherever `needed` holds. #}
{% macro required_selection(name, outer="''", inner="''", key="''", fills=[], needed='true') -%}
coalesce(
    {{ selection(name, outer, inner, key, fills) }},
    case when {{ needed }} then {{ refuse(
        'The selection {} is missing{}. Add it to the selections file.',
        [
            filled_name(name, fills),
            "' for ' || nullif(array_to_string(list_filter([" ~ [outer, inner, key] | join(', ') ~ "], lambda code: code <> ''), ', '), '')",
        ]
    ) }} end
)
{%- endmacro %}
