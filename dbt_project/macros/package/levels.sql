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
