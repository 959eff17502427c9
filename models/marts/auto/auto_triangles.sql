-- A run sees only what was known at its evaluation date. Beside records, the file is a benchmark.
select line, coverage, scope, year_ending, age_months, losses,
from ({{ cells_against_the_grid(source('raw', 'triangles'), source('raw', 'review')) }})
where is_on_grid and {{ is_valued_by('evaluation_date') }}

{% if from_records() %}
union all

select line, coverage, scope, year_ending, age_months, losses,
from {{ ref('int_triangles_summed') }}
where line <> ''

union all

select * from {{ ref('int_auto_benchmark_triangles_summed') }}
{% endif %}
