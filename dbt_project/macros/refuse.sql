{#
    Stops the run with a sentence for the user. Each {} in the sentence takes the next SQL expression.
    The marks around it let the command line find the sentence in dbt's error.
#}
{% macro refuse(sentence, values=[]) -%}
error('<<' || format('{{ sentence | replace("'", "''") }}'{% for value in values %}, coalesce(({{ value }})::varchar, ''){% endfor %}) || '>>')
{%- endmacro %}
