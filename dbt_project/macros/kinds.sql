{#
    Shared models ask the run's kind for a rule, and never ask which kind it is. `ask_kind('is_storm')` is the macro
    KIND__is_storm, where KIND is as review.toml spells it, or else default__is_storm.
#}
{% macro ask_kind(rule) -%}
    {#- When dbt parses, every kind answers, so that the graph holds every edge. -#}
    {%- for name in context if not execute and name.endswith('__' ~ rule) %}{{ '' if context[name](*varargs) }}{% endfor -%}
    {{- context.get(var('kind', '') ~ '__' ~ rule, context['default__' ~ rule])(*varargs) -}}
{%- endmacro %}

{# The two columns of the selections that say what a row is for, the weightier first. #}
{% macro default__outer_code() %}line{% endmacro %}

{% macro default__inner_code() %}coverage{% endmacro %}

{# The coverage under which a claim's loss part is reviewed and capped, and the list of a coverage's parts. #}
{% macro default__coverage_of_part(part) %}{{ part }}{% endmacro %}

{% macro default__parts_of_coverage(coverage) %}[{{ coverage }}]{% endmacro %}

{# Of a row with `line` and `reviewed_coverage`: the cap on an occurrence's indemnity, or null. #}
{% macro default__occurrence_cap() %}null::double{% endmacro %}

{# A claim's id is its own within each code of this column. #}
{% macro default__claims_within() %}coverage{% endmacro %}

{# Of a benchmark's cell beside the review's dates: whether its age is one that the review uses. #}
{% macro default__is_on_grid() %}true{% endmacro %}

{# Of a claim transaction: whether it is valued at indemnity paid, with no reserves and no expense. #}
{% macro default__is_paid_only() %}false{% endmacro %}

{# Of a claim transaction: whether it is set apart from the triangles and the counts. #}
{% macro default__is_catastrophe() %}false{% endmacro %}

{# An occurrence counts once for each value of this column: `coverage` is the loss part. #}
{% macro default__counted_by() %}coverage{% endmacro %}

{# The changes that apply to policies written from their day: line, coverage, effective_date and change. #}
{% macro default__renewal_changes() %}{{ source('raw', 'loss_cost_changes') }}{% endmacro %}

{# Rows of premium by the day, cut where a change applies to all cover, with on_level_loss_costs brought through it. #}
{% macro default__cut_at_changes(rows) %}select * from {{ rows }}{% endmacro %}

{# Of a row of premium: what to divide it by, for it to be at the limit at which losses are capped. #}
{% macro default__limit_factor() %}1{% endmacro %}

{# Any text, if the loss costs are also wanted as they stood. That is one more sum over millions of rows. #}
{% macro default__shows_on_levelling() %}{% endmacro %}

{# Of a row of premium: its units of exposure. And a query of the coverages for which those are known. #}
{% macro default__units() %}0{% endmacro %}

{% macro default__coverages_with_units() %}select '' where false{% endmacro %}

{# Of a claim: whether it is a storm loss, and whether its deductible and factors are wanted. #}
{% macro default__is_storm() %}false{% endmacro %}

{% macro default__has_terms() %}false{% endmacro %}

{#
    Cover that is not premium, each as rows that follow `union all`. The first has extract, line, coverage, start_date,
    end_date and the amount per_day; the second has the extract and the amount that the sums hold.
#}
{% macro default__other_cover() %}{% endmacro %}

{% macro default__other_cover_used() %}{% endmacro %}

{# More lines of the reconciliation, after `union all`: extract, outcome, row_count and amount. #}
{% macro default__other_outcomes() %}{% endmacro %}
