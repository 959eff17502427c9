{# What a package review answers when a shared model asks. macros/kinds.sql says what each rule means. #}

{% macro commercial_package__occurrence_cap() -%}
case (select side from {{ source('raw', 'coverages') }} as listed where listed.coverage = reviewed_coverage)
    when 'liability' then {{ selection('basic_limit', 'line', 'reviewed_coverage') }}
    when 'property' then {{ selection('large_loss_cap', 'line', 'reviewed_coverage') }}
end
{%- endmacro %}
