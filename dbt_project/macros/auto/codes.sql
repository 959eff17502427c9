{# The coverage under which a loss part or a form of the manual is reviewed. #}
{% macro reviewed_coverage(code) -%}
case
    when {{ code }} in ('bodily_injury', 'property_damage') then 'liability'
    when {{ code }} in ('comprehensive', 'specified_causes', 'limited_specified_causes', 'fire', 'fire_and_theft') then 'otc'
    else {{ code }}
end
{%- endmacro %}

{# The form of the manual whose base loss cost stands for a reviewed coverage. #}
{% macro base_form(coverage) %}if({{ coverage }} = 'otc', 'comprehensive', {{ coverage }}){% endmacro %}

{% macro is_garage(line) %}({{ line }} in ('auto_dealers', 'garagekeepers')){% endmacro %}

{# A manual loss cost after a territory's index and the statewide change. #}
{% macro revised_loss_cost(present, index, change, decimals) -%}
{{ round_half_away(present ~ ' * ' ~ r(3, index ~ ' * (1 + ' ~ change ~ ')'), decimals) }}
{%- endmacro %}

{# The list of a reviewed coverage's loss parts. #}
{% macro loss_parts(coverage) %}if({{ coverage }} = 'liability', ['bodily_injury', 'property_damage'], [{{ coverage }}]){% endmacro %}
