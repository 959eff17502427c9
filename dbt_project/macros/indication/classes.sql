{# Each level of the plans by its number, with its proposed factor over its present one. #}
{% macro level_ratios() -%}
(
    select level_number, coalesce(proposed_factor / plan.current_factor, 1) as ratio,
    from {{ ref('int_rate_levels_numbered') }} as plan
    left join {{ ref('rate_relativities') }} using (coverage, variable, level)
)
{%- endmacro %}

{# Whether a policy's change is more than noise from another. #}
{% macro differs(change, other) %}(abs({{ change }} - {{ other }}) > 1e-9){% endmacro %}
