{# What a package review answers when a shared model asks. macros/kinds.sql says what each rule means. #}

{% macro commercial_package__occurrence_cap() -%}
case (select side from {{ source('raw', 'coverages') }} as listed where listed.coverage = reviewed_coverage)
    when 'liability' then {{ selection('basic_limit', 'line', 'reviewed_coverage') }}
    when 'property' then {{ selection('large_loss_cap', 'line', 'reviewed_coverage') }}
end
{%- endmacro %}

{% macro commercial_package__limit_factor() -%}
if(coverage in ({{ coverages_at_basic_limit() }}), coalesce(increased_limit_factor, 1), 1)
{%- endmacro %}

{% macro coverages_at_basic_limit() -%}
select coverage from {{ source('raw', 'coverages') }}
where side = 'liability' and {{ selection('basic_limit', inner='coverage') }} is not null
{%- endmacro %}

{% macro commercial_package__shows_on_levelling() %}yes{% endmacro %}
