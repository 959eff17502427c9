{# A table built by one statement. A build file belongs to one run, so there is nothing to swap, back up or grant. #}
{% materialization step, adapter='duckdb' %}
    {#- A model is a view where a copy of millions of rows would cost more than it saves. -#}
    {%- set relation = this.incorporate(type='view' if model.config.meta.get('is_view') else 'table') -%}
    {#- Kinds share input tables, so the whole graph would work one kind's rows by another's method. -#}
    {%- set is_wanted = model.fqn[-2] in ('shared', var('kind_folder', model.fqn[-2])) -%}
    {% call statement('main', auto_begin=false) -%}
        create or replace {{ relation.type }} {{ relation }} as (
{{ compiled_code }}
        ){{ '' if is_wanted else ' limit 0' }}
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
