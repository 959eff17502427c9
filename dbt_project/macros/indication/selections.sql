{% macro rate_indication__outer_code() %}coverage{% endmacro %}

{% macro rate_indication__inner_code() %}part{% endmacro %}

{# The one home of each default that is a figure or a code. rate_defaults lists those that a run has used. #}
{% macro rate_default(name) -%}
{{ {
    'policy_term_months': 12,
    'rates_in_effect_months': 12,
    'indication_method': 'loss_ratio',
    'year_basis': 'accident',
    'experience_years': 5,
    'premium_trend': 0,
    'frequency_trend': 0,
    'severity_trend': 0,
    'link_ratio_years': 5,
    'link_ratios_trimmed': 0,
    'link_ratios_volume_weighted': 1,
    'development_credibility': 1,
    'tail_factor': 1,
    'tail_fit_from_age': 0,
    'expense_years': 3,
    'fixed_share': 0,
    'full_credibility_claims': 1082,
    'prior_indicated_change': 0,
    'prior_selected_change': 0,
    'loss_cost_modification': 1,
    'minimum_bias_method': 'balance',
    'class_credibility_claims': 1082,
}[name] }}
{%- endmacro %}

{# The selection for the row's `coverage`, or null. #}
{% macro chosen(name, part="''", key="''", fills=[]) %}{{ selection(name, 'coverage', part, key, fills) }}{% endmacro %}

{% macro chosen_or_default(name, part="''", key="''") -%}
coalesce({{ chosen(name, part, key) }}, {{ rate_default(name) }})
{%- endmacro %}

{# Each row of `wanted`, with every selection whose name matches the pattern and that is for its coverage and part. #}
{% macro rows_chosen(wanted, pattern, part="''") -%}
{{ wanted }}
inner join {{ selections_named(pattern) }}
    on outer_code in (coverage, '')
    and inner_code in ({{ part }}, '')
{%- endmacro %}

{# A table whose empty coverage or part means every one. For each value of `by`, the first scope that has rows gives them all. #}
{% macro rows_in_scope(table, by, wanted, with_parts=false) -%}
select
    wanted.coverage,
    {{ 'wanted.part,' if with_parts else '' }}
    given.* exclude (coverage{{ ', part' if with_parts else '' }}),
    2 * (given.coverage = '')::integer{{ " + (given.part = '')::integer" if with_parts else '' }} as scope_rank,
from {{ wanted }} as wanted
inner join {{ table }} as given
    on given.coverage in (wanted.coverage, ''){{ " and given.part in (wanted.part, '')" if with_parts else '' }}
qualify scope_rank = min(scope_rank) over (
    partition by wanted.coverage, {{ 'wanted.part, ' if with_parts else '' }}given.{{ by }}
)
{%- endmacro %}
