select coverage, year_ending, age_months, losses,
from {{ ref('int_triangles_summed') }}
where line = ''
