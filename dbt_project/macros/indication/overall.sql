{# The mean of the coverages' changes, by their premium. It has no row if no coverage has both. #}
{% macro overall_change(indications) -%}
select
    {{ weighted_mean('priced.indicated_change', 'priced.on_level_premium') }} as indicated_change,
    {{ weighted_mean('priced.selected_change', 'priced.on_level_premium') }} as selected_change,
    {{ total('priced.on_level_premium') }} as on_level_premium,
    count(*)::integer as coverages,
from {{ indications }} as priced
where priced.indicated_change is not null and priced.on_level_premium > 0
having count(*) > 0
{%- endmacro %}
