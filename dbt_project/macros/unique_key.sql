{# The test `unique_key`: keys that repeat or hold a null. It is a plain macro, so that the evaluator can call it too. #}
{% macro test_unique_key(model, columns) %}
select {{ columns | join(', ') }}, count(*) as row_count
from {{ model }}
group by all
having count(*) > 1 {% for column in columns %} or {{ column }} is null {% endfor %}
{% endmacro %}
