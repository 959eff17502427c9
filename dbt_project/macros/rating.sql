{#
    A rating plan may have any number of variables. Intake numbers them in the order of their names, and a raw table
    holds their levels as level_1, level_2 and so on. This repeats some SQL for each, with its number in place of `?`.
#}
{% macro each_variable(sql) -%}
{% for number in range(1, var('rating_variables', 1) | int + 1) %}{{ sql | replace('?', number) }}
{% endfor %}
{%- endmacro %}

{# The levels of some plans, numbered for the macros below. Intake numbers the variables of the whole file. #}
{% macro numbered_levels(plans, keys=['coverage']) -%}
select
    {{ keys | join(', ') }},
    variable,
    level,
    factor as current_factor,
    dense_rank() over (order by {{ keys | join(', ') }})::integer as plan_number,
    variable_number,
    row_number() over (order by {{ keys | join(', ') }}, variable, level)::integer as level_number,
from {{ plans }}
inner join (
    select variable, row_number() over (order by variable)::integer as variable_number,
    from {{ source('raw', 'rating_factors') }}
    group by variable
) using (variable)
{%- endmacro %}

{#
    The rows, with number_1, number_2 and so on: the plan's number for each of their levels. It is 0 where the row's own
    plan, which the `keys` name, has no such level or variable.
    On millions of rows, numbers are far quicker to group than text.
#}
{% macro with_level_numbers(rows, plan, keys=['coverage']) -%}
{%- set same_plan %}{% for key in keys %} and of_?.{{ key }} = classed.{{ key }}{% endfor %}{% endset -%}
select classed.*, {{ each_variable('coalesce(of_?.level_number, 0) as number_?,') }}
from {{ rows }} as classed
{{ each_variable(
    'left join (select * from ' ~ plan ~ ' where variable_number = ?) as of_?'
    ~ ' on of_?.level = classed.level_?' ~ same_plan
) }}
{%- endmacro %}

{#
    Joins that give numbered rows a column of the plan for each of their levels: ratio_1, ratio_2 and so on for `ratio`.
    Never look levels up in one list of them all. DuckDB may copy that list for every row.
#}
{% macro join_levels(plan, column) -%}
{{ each_variable(
    'left join (select level_number as number_?, ' ~ column ~ ' as ' ~ column ~ '_? from ' ~ plan ~ ') using (number_?)'
) }}
{%- endmacro %}

{# The product of a row's entries in a column that was so joined. #}
{% macro product_of_levels(column) %}(1 {{ each_variable('* coalesce(' ~ column ~ '_?, 1)') }}){% endmacro %}

{# The numbers of a row's levels, as a list. #}
{% macro level_numbers() %}list_filter([{{ each_variable('number_?,') }} 0], lambda number: number > 0){% endmacro %}

{# A row's levels as a map. It needs the column `level` so joined, and its own plan's `variables` in order. #}
{% macro levels_by_variable() -%}
map(variables, list_filter([{{ each_variable('level_?,') }} null::varchar], lambda level: level is not null))
{%- endmacro %}
