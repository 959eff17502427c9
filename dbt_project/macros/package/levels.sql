{# Package cells in long form: each cell once for every rating variable that its coverage fills in. #}
{% macro cells_by_level(cells) %}
select *
from (
    select
        *,
        unnest(['type_of_policy', 'class_group', 'territory']) as variable,
        unnest([type_of_policy, class_group, territory]) as level,
    from {{ cells }}
)
where level <> ''
{% endmacro %}

{# Of a row of implicit_factors: the factor that is in the loss costs of this type of policy's experience. #}
{% macro ipmf_in_experience(type_of_policy) -%}
if({{ type_of_policy }} = 'multiline', coalesce(multiline_ipmf, current_ipmf), current_ipmf)
{%- endmacro %}
