select line, coverage, scope, year_ending, age_months, losses,
from {{ source('raw', 'triangles') }}

{% if from_records() %}
-- Beside records the file is a benchmark, and a run for a past quarter sees only what was known then.
cross join {{ source('raw', 'review') }}
where {{ is_valued_by('evaluation_date') }}

union all

select line, coverage, scope, year_ending, age_months, losses,
from {{ ref('int_triangles_summed') }}
where line <> ''
{% endif %}
