{#
    Shared models ask the run's kind for a rule, and never ask which kind it is. `ask_kind('is_storm')` is the macro
    KIND__is_storm, where KIND is as review.toml spells it, or else default__is_storm.
#}
{% macro ask_kind(rule) -%}
    {#- When dbt parses, every kind answers, so that the graph holds every edge. -#}
    {%- for name in context if not execute and name.endswith('__' ~ rule) %}{{ '' if context[name](*varargs) }}{% endfor -%}
    {{- context.get(var('kind', '') ~ '__' ~ rule, context['default__' ~ rule])(*varargs) -}}
{%- endmacro %}

{# The two columns of the selections that say what a row is for. The macro `selection` calls them line and coverage. #}
{% macro default__outer_code() %}line{% endmacro %}

{% macro default__inner_code() %}coverage{% endmacro %}

{# The coverage under which a claim's loss part is reviewed and capped, and the list of a coverage's parts. #}
{% macro default__coverage_of_part(part) %}{{ part }}{% endmacro %}

{% macro default__parts_of_coverage(coverage) %}[{{ coverage }}]{% endmacro %}

{# Of a row with `line` and `reviewed_coverage`: the cap on an occurrence's indemnity, or null. #}
{% macro default__occurrence_cap() %}null::double{% endmacro %}

{# Of a claim transaction: whether it is valued at indemnity paid, with no reserves and no expense. #}
{% macro default__is_paid_only() %}false{% endmacro %}

{# Of a claim: whether it is a storm loss, and whether its deductible and factors are wanted. #}
{% macro default__is_storm() %}false{% endmacro %}

{% macro default__has_terms() %}false{% endmacro %}

{#
    Cover that is not premium, each as rows that follow `union all`. The first has extract, line, coverage, start_date,
    end_date and the amount per_day; the second has the extract and the amount that the sums hold.
#}
{% macro default__other_cover() %}{% endmacro %}

{% macro default__other_cover_used() %}{% endmacro %}
