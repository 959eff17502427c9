{# A table built by one statement. A build file belongs to one run, so there is nothing to swap, back up or grant. #}
{% materialization step, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {% call statement('main', auto_begin=false) -%}
        create or replace table {{ relation }} as (
{{ compiled_code }}
        )
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
