{#
    The most specific selection of that name, or null. The arguments after the name are SQL expressions.
    `suffix` finishes a numbered name, such as development_credibility_k_15.
#}
{% macro selection(name, line="''", coverage="''", key="''", suffix="''") -%}
{{ of_selections('arg_min_null(selection_value, selection_rank)', name, line, coverage, key, suffix) }}
{%- endmacro %}

{# The first of the four scopes that has it, from 0 for the most specific. 4 if none has. #}
{% macro selection_scope(name, line, coverage) -%}
coalesce({{ of_selections('min(selection_rank) // 2', name, line, coverage, "''", "''") }}, 4)
{%- endmacro %}

{# Every level of a plan may have a row. So the key and '' are each tested for equality, which DuckDB does by hashing. #}
{% macro of_selections(aggregate, name, line, coverage, key, suffix) -%}
(
    select {{ aggregate }}
    from (
        {%- for wanted in [key, "''"] | unique %}
        select selection_value, selection_rank,
        from {{ ref('stg_selections') }}
        where selection_name = concat('{{ name }}', {{ suffix }})
            and selection_line in ({{ line }}, '')
            and selection_coverage in ({{ coverage }}, '')
            and selection_key = {{ wanted }}
        {{ 'union all' if not loop.last }}
        {%- endfor %}
    )
)
{%- endmacro %}

{# The same, for a selection that the step cannot do without wherever `needed` holds. #}
{% macro required_selection(name, line="''", coverage="''", key="''", suffix="''", needed='true') -%}
coalesce(
    {{ selection(name, line, coverage, key, suffix) }},
    case when {{ needed }} then {{ refuse(
        'The selection {} is missing{}. Add it to the selections file.',
        [
            "concat('" ~ name ~ "', " ~ suffix ~ ")",
            "' for ' || nullif(array_to_string(list_filter([" ~ [line, coverage, key] | join(', ') ~ "], lambda code: code <> ''), ', '), '')",
        ]
    ) }} end
)
{%- endmacro %}
